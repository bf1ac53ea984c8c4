/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * What libuss shares with the programs of this tree, which link libuss.a. The shared library
 * exports none of it and the header is not installed, so it can change from release to release.
 */
#ifndef LIBUSS_UNEXPORTED_H
#define LIBUSS_UNEXPORTED_H

#include <sys/types.h>

#include "uss.h"

/* base/file.c. A crash leaves the old file or the new one. A link at @path is not followed. */
int uss_replace_file(const char *path, mode_t mode, const char *text, size_t len);

#endif /* LIBUSS_UNEXPORTED_H */
