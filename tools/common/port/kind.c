// SPDX-License-Identifier: GPL-2.0-or-later
/* What kind of port a tty is. The facts are from the drivers of Linux 6.12. */
#include <asm/termbits.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/major.h>
#include <linux/serial.h>
#include <linux/serial_core.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "common/common.h"
#include "kind.h"

/* Estimates, not measurements: an interrupt and a worker's wake-up; a few USB frames. */
#define UART_RX_LATENCY_US	500
#define UART_TX_LATENCY_US	20
#define USB_LATENCY_US		8000

#define PCI_VENDOR_FINTEK	0x1c29
#define NS16550A_MAX_TRIGGER	14
#define XR17V35X_TRIGGER	128
#define PL011_MAX_FIFO		64
#define NAME_SIZE		32
#define FOLDER_SIZE		64

/* The hardware behind a tty. A name or number that it lacks is empty or -1. */
struct hardware {
	char bus[NAME_SIZE];
	char driver[NAME_SIZE];
	long vendor;
	struct serial_struct serial;
};

static dev_t device_of(int fd)
{
	struct stat st;

	return fstat(fd, &st) ? 0 : st.st_rdev;
}

bool port_is_pty(int fd)
{
	unsigned int number = major(device_of(fd));

	return number == PTY_SLAVE_MAJOR ||
	       (number >= UNIX98_PTY_SLAVE_MAJOR &&
		number < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT);
}

bool port_is_ttys(int fd)
{
	return major(device_of(fd)) == TTY_MAJOR;
}

bool port_is_polled(int fd)
{
	struct serial_struct serial;

	return port_is_ttys(fd) && !ioctl(fd, TIOCGSERIAL, &serial) && !serial.irq;
}

/* /dev/console and /dev/tty stand for another tty, which is open already. */
static dev_t device_behind(const char *path)
{
	unsigned int id = 0;
	struct stat st;
	int fd;

	if (stat(path, &st) || !S_ISCHR(st.st_mode))
		return 0;
	if (major(st.st_rdev) != TTYAUX_MAJOR)
		return st.st_rdev;
	fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd >= 0) {
		ioctl(fd, TIOCGDEV, &id);
		close(fd);
	}
	return id;
}

bool port_is_console(const char *path)
{
	dev_t device = device_behind(path);
	FILE *list = fopen("/proc/consoles", "re");
	char row[128], number[32];
	bool found = false;

	if (!list)
		return false;
	snprintf(number, sizeof(number), " %u:%u\n", major(device), minor(device));
	while (fgets(row, sizeof(row), list))
		found |= !!strstr(row, number);
	fclose(list);
	return found;
}

static void make_path(char *path, int fd, const char *folder, const char *name)
{
	dev_t device = device_of(fd);

	snprintf(path, PATH_MAX, "/sys/dev/char/%u:%u/%s/%s", major(device), minor(device), folder,
		 name);
}

FILE *port_open_attribute(int fd, const char *name, const char *mode)
{
	char path[PATH_MAX];

	make_path(path, fd, ".", name);
	return fopen(path, mode);
}

static long read_number(int fd, const char *folder, const char *name)
{
	char path[PATH_MAX], text[NAME_SIZE], *end = text;
	long number = -1;
	FILE *file;

	make_path(path, fd, folder, name);
	file = fopen(path, "re");
	if (!file)
		return -1;
	if (fgets(text, sizeof(text), file))
		number = strtol(text, &end, 0);
	fclose(file);
	return end == text ? -1 : number;
}

static void read_link_name(int fd, const char *folder, const char *link, char *name)
{
	char path[PATH_MAX], target[PATH_MAX];
	ssize_t len;

	make_path(path, fd, folder, link);
	len = readlink(path, target, sizeof(target) - 1);
	target[len < 0 ? 0 : len] = '\0';
	snprintf(name, NAME_SIZE, "%.*s", NAME_SIZE - 1, basename(target));
}

static struct hardware find_hardware(int fd)
{
	struct hardware hw = { .serial.type = PORT_UNKNOWN };
	const char *folder = "device";

	/* Newer kernels put a port and a controller device between a UART and its tty. */
	read_link_name(fd, folder, "subsystem", hw.bus);
	if (!strcmp(hw.bus, "serial-base"))
		folder = "device/../..";
	read_link_name(fd, folder, "subsystem", hw.bus);
	read_link_name(fd, folder, "driver", hw.driver);
	hw.vendor = read_number(fd, folder, "vendor");
	ioctl(fd, TIOCGSERIAL, &hw.serial);
	return hw;
}

static bool may_be_fintek(const struct hardware *hw)
{
	if (!strcmp(hw->bus, "pci"))
		return hw->vendor == PCI_VENDOR_FINTEK;
	return hw->serial.type == PORT_16550A && hw->serial.io_type == SERIAL_IO_PORT;
}

bool port_may_be_fintek(int fd)
{
	const struct hardware hw = find_hardware(fd);

	return may_be_fintek(&hw);
}

/* The 8250 driver sets Fintek's larger FIFOs to a multiple of the trigger that sysfs shows. */
static unsigned int fintek_factor(int fd, const struct hardware *hw)
{
	if (!port_is_ttys(fd) || !may_be_fintek(hw))
		return 1;
	return hw->vendor == PCI_VENDOR_FINTEK ? 8 : 4;
}

/* Whether the processor itself empties the FIFO, with neither DMA nor a slow bus in the way. */
static bool is_plain_uart(int fd, const struct hardware *hw)
{
	static const char *const without_dma[] = {
		"serial", "serial8250", "exar_serial", "of_serial", "bcm2835-aux-uart", "sbsa-uart",
	};

	if (hw->serial.type == PORT_UNKNOWN)
		return false;
	/* uss_vbus */
	if (!*hw->driver)
		return !strcmp(hw->bus, "uss_vbus");
	/* While it uses DMA, this driver reports its buffer as the FIFO. */
	if (!strcmp(hw->driver, "uart-pl011"))
		return hw->serial.xmit_fifo_size <= PL011_MAX_FIFO;
	for (size_t i = 0; i < ARRAY_SIZE(without_dma); i++)
		if (!strcmp(hw->driver, without_dma[i]))
			return true;
	/* SPI and I2C UARTs claim I/O ports too, but are no ttyS. */
	return port_is_ttys(fd) && hw->serial.io_type == SERIAL_IO_PORT;
}

static long uart_trigger(int fd, const struct hardware *hw)
{
	long trigger = read_number(fd, ".", "rx_trig_bytes");

	if (trigger > 0)
		return trigger * fintek_factor(fd, hw);
	if (hw->serial.type == PORT_16550A && hw->serial.xmit_fifo_size == 16)
		return (long)NS16550A_MAX_TRIGGER * fintek_factor(fd, hw);
	if (hw->serial.type == PORT_XR17V35X)
		return XR17V35X_TRIGGER;
	if (!strcmp(hw->driver, "uart-pl011"))
		return hw->serial.xmit_fifo_size / 2;
	return (long)hw->serial.xmit_fifo_size * fintek_factor(fd, hw);
}

struct uss_port_config port_describe(int fd)
{
	const struct hardware hw = find_hardware(fd);
	long timer_ms = read_number(fd, "device", "latency_timer");
	long trigger = is_plain_uart(fd, &hw) ? uart_trigger(fd, &hw) : 0;
	struct uss_port_config config = { 0 };
	struct serial_rs485 rs485;

	if (trigger > 0 && trigger <= USS_MAX_RX_TRIGGER) {
		config.flags = USS_PORT_KNOWN;
		config.rx_trigger = trigger;
		config.rx_latency_us = UART_RX_LATENCY_US;
		config.tx_latency_us = UART_TX_LATENCY_US;
	} else if (!strcmp(hw.driver, "ftdi_sio") && timer_ms >= 0) {
		config.flags = USS_PORT_KNOWN;
		config.rx_trigger = 1;
		config.rx_latency_us = timer_ms * 1000 + USB_LATENCY_US;
		config.tx_latency_us = USB_LATENCY_US;
	}
	if (!ioctl(fd, TIOCGRS485, &rs485) && (rs485.flags & SER_RS485_ENABLED))
		config.rts_before_us = rs485.delay_rts_before_send * 1000;
	return config;
}

/* The folder of the USB host controller above the port: the parent of the root hub. */
static bool find_usb_host(int fd, char *folder)
{
	size_t len = snprintf(folder, FOLDER_SIZE, "device");
	bool found = false;

	while (!found && len + strlen("/..") < FOLDER_SIZE) {
		found = read_number(fd, folder, "authorized_default") >= 0;
		len += snprintf(folder + len, FOLDER_SIZE - len, "/..");
	}
	return found;
}

static bool uses_irq(int fd, long irq)
{
	char host[FOLDER_SIZE], name[NAME_SIZE], path[PATH_MAX];

	if (!find_usb_host(fd, host))
		return irq > 0 && irq == read_number(fd, ".", "irq");
	snprintf(name, sizeof(name), "msi_irqs/%ld", irq);
	make_path(path, fd, host, name);
	return irq == read_number(fd, host, "irq") || !access(path, F_OK);
}

/* A shared interrupt stays masked until the threads of all its devices have run. */
bool port_needs_thread(int fd, const char *name)
{
	static const char prefix[] = "irq/";

	if (!strcmp(name, "uss_vbus"))
		return !strcmp(find_hardware(fd).bus, name);
	return !strncmp(name, prefix, strlen(prefix)) &&
	       uses_irq(fd, strtol(name + strlen(prefix), NULL, 10));
}

/*
 * Where interrupts have threads, so have soft interrupts, at the lowest of priorities. They
 * can be left with the end of a USB transfer, and with the RS-485 delay before sending.
 */
bool port_needs_only_interrupt(int fd, bool threaded)
{
	const struct uss_port_config config = port_describe(fd);
	char host[FOLDER_SIZE];

	if (!(config.flags & USS_PORT_KNOWN) || port_is_polled(fd))
		return false;
	/* Only a PCI controller shows its interrupts. */
	if (find_usb_host(fd, host))
		return !threaded && read_number(fd, host, "irq") >= 0;
	return !threaded || !config.rts_before_us;
}
