// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Which roster is a line's. The numbers of /dev/ussN, ttyUSBN and a pty go by order of arrival,
 * and another line's roster would give a drive the wrong family. So the port itself decides.
 */
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "roster.h"
#include "unexported.h"

#define PTY_FOLDER	"/run/uss"
#define PTY_PREFIX	"pts"
#define PLAIN		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-.:"
#define TURBOVAC_ID	"usb-25e9-0bb8"
#define ID_SIZE		100
#define KEY_SIZE	240

static bool read_text(int fd, char *text, size_t size)
{
	ssize_t len = fd < 0 ? -1 : read(fd, text, size - 1);

	text[len > 0 ? len : 0] = '\0';
	text[strcspn(text, "\n")] = '\0';
	if (fd >= 0)
		close(fd);
	return *text;
}

static bool read_attribute(const char *folder, const char *name, char *text, size_t size)
{
	char path[PATH_MAX + 32];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return read_text(open(path, O_RDONLY | O_CLOEXEC), text, size);
}

/* Returns whether the USB device has a serial number. */
static bool identify(const char *device, char *id)
{
	char vendor[8], product[8], serial[64];
	bool has_serial = read_attribute(device, "serial", serial, sizeof(serial));

	read_attribute(device, "idVendor", vendor, sizeof(vendor));
	read_attribute(device, "idProduct", product, sizeof(product));
	snprintf(id, ID_SIZE, "usb-%s-%s%s%s", vendor, product, has_serial ? "-" : "", serial);
	return has_serial;
}

/* All of these have the serial number 0001A0000000. */
bool uss_port_is_turbovac(const char *tty)
{
	char device[PATH_MAX], id[ID_SIZE];

	snprintf(device, sizeof(device), "/sys/class/tty/%s/device/..", tty);
	identify(device, id);
	return !strncmp(id, TURBOVAC_ID, strlen(TURBOVAC_ID));
}

/* Cheap adapters share a serial number. */
static bool has_twin(const char *id)
{
	size_t count = 0;
	char other[ID_SIZE];
	glob_t devices;

	if (glob("/sys/bus/usb/devices/*", 0, NULL, &devices))
		return false;
	for (size_t i = 0; i < devices.gl_pathc; i++)
		count += identify(devices.gl_pathv[i], other) && !strcmp(id, other);
	globfree(&devices);
	return count > 1;
}

void uss_roster_make_plain(char *key)
{
	while (*(key += strspn(key, PLAIN)))
		*key++ = '_';
}

int uss_roster_make_path(char *path, size_t size, const char *key)
{
	char plain[KEY_SIZE];

	snprintf(plain, sizeof(plain), "%s", key);
	uss_roster_make_plain(plain);
	if (snprintf(path, size, USS_ROSTER_FOLDER "/%s.drives", plain) >= (int)size)
		return uss_fail(EMSGSIZE, "the roster's path is longer than %zu bytes", size);
	return 0;
}

/* @folder is the port's device in sysfs, and is used up. Returns 1 if that is not on USB. */
static int find_usb(char *folder, char *path, size_t size)
{
	char port[8], interface[8], id[ID_SIZE], place[32], by_serial[PATH_MAX], *cut;
	char serial_key[KEY_SIZE / 2 + 16], socket_key[KEY_SIZE];
	bool has_serial;

	if (!read_attribute(folder, "port_number", port, sizeof(port)))
		snprintf(port, sizeof(port), "0");
	for (bool found = false; !found; *cut = '\0') {
		found = read_attribute(folder, "bInterfaceNumber", interface, sizeof(interface));
		cut = strrchr(folder, '/');
		if (!cut)
			return 1;
	}
	has_serial = identify(folder, id);
	read_attribute(folder, "devpath", place, sizeof(place));
	/* Bus numbers go by order of arrival too, so the controller stands for its bus. */
	do {
		cut = strrchr(folder, '/');
		if (!cut)
			return 1;
		*cut = '\0';
	} while (strncmp(cut + 1, "usb", 3) != 0);

	snprintf(serial_key, sizeof(serial_key), "%s-if%s-port%s", id, interface, port);
	snprintf(socket_key, sizeof(socket_key), "%s-at-%.48s-%s", serial_key, basename(folder),
		 place);
	if (uss_roster_make_path(path, size, socket_key) ||
	    uss_roster_make_path(by_serial, PATH_MAX, serial_key))
		return -1;
	if (!has_serial || !access(path, F_OK))
		return 0;
	if (!has_twin(id))
		return uss_roster_make_path(path, size, serial_key);
	if (access(by_serial, F_OK))
		return 0;
	return uss_fail(EINVAL, "two adapters have one serial number; if %s is this one's, %s %s",
			by_serial, "rename it to", path);
}

/* The name counts only while its giver holds the lock. */
static bool read_pty_name(const char *tty, char *key)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), PTY_FOLDER "/%s", tty);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd >= 0 && !flock(fd, LOCK_SH | LOCK_NB)) {
		close(fd);
		return false;
	}
	return read_text(fd, key, KEY_SIZE);
}

static bool is_pty(const char *tty)
{
	return !strncmp(tty, PTY_PREFIX, strlen(PTY_PREFIX));
}

bool uss_roster_is_nameless(const char *path)
{
	return is_pty(basename(path));
}

int uss_line_get_roster(struct uss_line *line, char *path, size_t size)
{
	char link[PATH_MAX], folder[PATH_MAX], key[KEY_SIZE];
	struct uss_line_info info;
	struct uss_name name;
	int result;

	if (uss_line_get_info(line, &info))
		return -1;
	if (!ioctl(uss_line_get_fd(line), USS_IOC_GET_NAME, &name) &&
	    !strncmp(name.text, USS_TURBOVAC_NAME, strlen(USS_TURBOVAC_NAME)))
		return uss_roster_make_path(path, size, name.text);
	if (is_pty(info.tty) && read_pty_name(info.tty, key))
		return uss_roster_make_path(path, size, key);
	snprintf(link, sizeof(link), "/sys/class/tty/%s/device", info.tty);
	if (realpath(link, folder))
		result = find_usb(folder, path, size);
	else if (!strncmp(info.tty, "ttyUSB", 6) || !strncmp(info.tty, "ttyACM", 6))
		result = uss_fail(ENODEV, "the adapter %s is gone, or /sys is missing", info.tty);
	else
		result = 1;
	return result <= 0 ? result : uss_roster_make_path(path, size, info.tty);
}

int uss_line_name_pty(struct uss_line *line, const char *name)
{
	struct uss_line_info info;
	char path[PATH_MAX];
	int fd;

	if (uss_line_get_info(line, &info))
		return -1;
	if (!is_pty(info.tty))
		return uss_fail(ENOTTY, "%s is no pseudo-terminal", info.tty);
	snprintf(path, sizeof(path), PTY_FOLDER "/%s", info.tty);
	mkdir("/run", 0755);
	if (!mkdir(PTY_FOLDER, 0755))
		chmod(PTY_FOLDER, 0755);
	unlink(path);
	fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd >= 0 && dprintf(fd, "pty-%s\n", name) > 0 && !flock(fd, LOCK_EX) &&
	    !fchmod(fd, 0644))
		return fd;
	uss_error_set(errno, "cannot write %s: %s", path, strerror(errno));
	if (fd >= 0)
		close(fd);
	return -1;
}
