/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * libuss: USS drives through /dev/ussN. Documentation/library.rst is its manual.
 *
 * Most programs need only these ten calls:
 *
 *   uss_line_open()           opens a line, such as /dev/uss0.
 *   uss_profile_load()        loads what is known about a family of drives, such as "mm4".
 *   uss_drive_new()           joins the two with a drive's address.
 *   uss_drive_read_number()   reads a parameter, such as "P1082".
 *   uss_drive_write_number()  writes a parameter.
 *   uss_motor_new()           makes the object that runs the drive's motor.
 *   uss_motor_start()         starts the motor at a speed in Hz or percent.
 *   uss_motor_wait()          keeps the motor running for a time. Without it, the motor stops.
 *   uss_motor_stop()          stops the motor.
 *   uss_error_get_message()   tells why a call has failed.
 *
 * This header includes all layers. Each gives the contracts of its calls, and can be included
 * alone.
 */
#ifndef LIBUSS_USS_H
#define LIBUSS_USS_H

/* The rules that hold for all calls, and the errors. */
#include <uss/base.h>
/* Opening a line, and sending telegrams as they are. */
#include <uss/line.h>
/* A drive's parameters and faults; its family's profile; a parameter's value. */
#include <uss/drive.h>
#include <uss/profile.h>
#include <uss/value.h>
/* Starting and stopping. */
#include <uss/motor.h>

/* Drives by name, and reading values for a log. */
#include <uss/roster.h>
#include <uss/sampler.h>
/* Control words of the program's own, and the kernel's polling list. */
#include <uss/process.h>
/* Watching the bus, playing a drive, and decoding telegrams. */
#include <uss/decode.h>
#include <uss/monitor.h>
#include <uss/profibus.h>

#endif /* LIBUSS_USS_H */
