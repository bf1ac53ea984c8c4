// SPDX-License-Identifier: GPL-2.0-or-later
/* uss-sim: simulated USS drives on a serial line. */
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bus/port.h"
#include "drive/drive.h"
#include "log.h"
#include "util.h"

struct bus {
	struct port *port;
	struct drive *drives[DRIVES_MAX];
	size_t count;
	unsigned int bauds[DRIVES_MAX];	/* as the port last saw them */
	enum mirror mirror;
	bool profibus;
	bool usb;
	bool mute;
	const char *dump;
};

#define USB_TASK_MS	30

static bool is_addressed(const struct drive *drive, unsigned int adr)
{
	return (adr & ADR_BROADCAST) || (adr & ADR_NODE) == drive->address ||
	       (!(adr & ADR_NODE) && drive->also_at_zero);
}

static uint32_t addresses_of(const struct bus *bus)
{
	uint32_t addresses = 0;

	for (size_t i = 0; !bus->profibus && i < bus->count; i++)
		addresses |= BIT(bus->drives[i]->address) | bus->drives[i]->also_at_zero;
	return addresses;
}

static void deliver(const struct bus *bus, struct telegram *request)
{
	enum reply_kind kind = REPLY_NONE;
	struct telegram reply;
	unsigned int replies = 0;
	uint8_t adr = request->adr;
	int64_t delay = 0;

	if ((adr & ADR_MIRROR) && bus->mirror == MIRROR_IGNORE)
		return;
	if (bus->usb) {
		adr &= ~ADR_NODE;
		request->adr = adr;
	}
	if (bus->mirror != MIRROR_COPY)
		request->adr &= ~ADR_MIRROR;
	for (size_t i = 0; i < bus->count; i++) {
		struct drive *drive = bus->drives[i];
		struct telegram own = { .adr = bus->mirror == MIRROR_PLAIN ? request->adr : adr };
		enum reply_kind own_kind;

		if (!is_addressed(drive, request->adr) || !port_runs_at(bus->port, drive->baud))
			continue;
		own_kind = drive->family->ops->receive(drive, request, &own);
		if (own_kind != REPLY_NONE) {
			kind = own_kind;
			reply = own;
			delay = drive->delay;
			replies++;
		}
	}
	if (bus->usb)
		delay = request->net[0] ? USB_TASK_MS * MSEC : MSEC;
	if (replies && bus->mute)
		log_event("lost the reply");
	else if (replies == 1)
		port_reply(bus->port, &reply, delay, kind == REPLY_WITH_STATUS);
	else if (replies)
		log_drive(request->adr & ADR_NODE, "collision");
}

/* Each board tells for itself whether a frame is meant for it. */
static void deliver_frame(const struct bus *bus, const struct telegram *request)
{
	for (size_t i = 0; i < bus->count; i++) {
		struct drive *drive = bus->drives[i];
		struct telegram reply = { };

		if (drive->family->ops->receive(drive, request, &reply) != REPLY_NONE && !bus->mute)
			port_reply(bus->port, &reply, port_bit_time(bus->port, drive->delay_bits),
				   true);
	}
}

/* The drives share one port, which goes with the last of them to change its rate. */
static void follow_rates(struct bus *bus)
{
	for (size_t i = 0; i < bus->count; i++) {
		if (bus->bauds[i] == bus->drives[i]->baud)
			continue;
		bus->bauds[i] = bus->drives[i]->baud;
		port_set_baud(bus->port, bus->bauds[i]);
	}
}

static void power_cycle(const struct bus *bus)
{
	for (size_t i = 0; i < bus->count; i++) {
		struct drive *drive = bus->drives[i];

		if (!drive->family->ops->power_cycle)
			continue;
		drive->family->ops->power_cycle(drive);
		log_drive(drive->address, "power cycle");
	}
}

static void switch_terminals(const struct bus *bus, bool on)
{
	for (size_t i = 0; i < bus->count; i++) {
		struct drive *drive = bus->drives[i];

		if (!drive->family->ops->switch_terminal)
			continue;
		log_drive(drive->address, "terminal %s", on ? "on" : "off");
		drive->family->ops->switch_terminal(drive, on);
	}
}

/* The file appears whole, so that a script can wait for it. */
static void write_dump(const struct bus *bus)
{
	char draft[PATH_MAX];
	struct stat info;
	FILE *file;

	if (!bus->dump)
		return;
	if (!lstat(bus->dump, &info) && !S_ISREG(info.st_mode))
		errx(EXIT_FAILURE, "--dump: %s is not a plain file", bus->dump);
	snprintf(draft, sizeof(draft), "%s.%d", bus->dump, getpid());
	file = fopen(draft, "wxe");
	if (!file)
		err(EXIT_FAILURE, "cannot write %s", bus->dump);
	for (size_t i = 0; i < bus->count; i++) {
		if (bus->count > 1)
			fprintf(file, "# drive %u\n", bus->drives[i]->address);
		bus->drives[i]->family->ops->dump(bus->drives[i], file);
	}
	if (fclose(file) || rename(draft, bus->dump))
		err(EXIT_FAILURE, "cannot write %s", bus->dump);
}

static void serve(struct bus *bus)
{
	for (;;) {
		int64_t deadline = NEVER, now;
		struct telegram request;
		enum port_event event;

		for (size_t i = 0; i < bus->count; i++) {
			const struct drive *drive = bus->drives[i];

			deadline = earlier(deadline, drive->family->ops->deadline(drive));
		}
		port_set_addresses(bus->port, addresses_of(bus));
		follow_rates(bus);
		event = port_receive(bus->port, &request, deadline);
		if (event == PORT_CLOSED)
			return;
		now = clock_now();
		for (size_t i = 0; i < bus->count; i++)
			bus->drives[i]->family->ops->advance(bus->drives[i], now);
		if (event == PORT_TELEGRAM && bus->profibus)
			deliver_frame(bus, &request);
		else if (event == PORT_TELEGRAM)
			deliver(bus, &request);
		if (event == PORT_SWITCH_ON || event == PORT_SWITCH_OFF)
			switch_terminals(bus, event == PORT_SWITCH_ON);
		if (event == PORT_MUTE || event == PORT_UNMUTE)
			bus->mute = event == PORT_MUTE;
		if (event == PORT_POWER_CYCLE)
			power_cycle(bus);
		if (event == PORT_POWER_CYCLE || event == PORT_DUMP)
			write_dump(bus);
	}
}

static void go_to_background(void)
{
	int null = open("/dev/null", O_RDWR);
	pid_t pid;

	if (null < 0)
		err(EXIT_FAILURE, "cannot open /dev/null");
	pid = fork();
	if (pid < 0)
		err(EXIT_FAILURE, "cannot go to the background");
	if (pid) {
		dprintf(STDOUT_FILENO, "%d\n", pid);
		_exit(EXIT_SUCCESS);
	}
	setsid();
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	close(null);
}

int main(int argc, char **argv)
{
	struct options options;
	struct bus bus = { };

	options_parse(&options, argc, argv);
	if (options.log && options.background && !strcmp(options.log, "-"))
		errx(EXIT_USAGE, "--background closes standard output: give --log a file");
	if (options.log)
		log_open(options.log);
	for (; bus.count < options.drive_count; bus.count++)
		bus.drives[bus.count] = options.family->ops->create(&options,
								    options.addresses[bus.count]);
	free((void *)options.settings);

	bus.mirror = options.mirror;
	bus.usb = options.usb;
	bus.profibus = options.family->profibus;
	bus.dump = options.dump;
	write_dump(&bus);
	bus.port = port_open(&options);
	port_set_addresses(bus.port, addresses_of(&bus));
	if (options.background)
		go_to_background();
	serve(&bus);

	write_dump(&bus);
	port_close(bus.port);
	for (size_t i = 0; i < bus.count; i++)
		bus.drives[i]->family->ops->destroy(bus.drives[i]);
	return EXIT_SUCCESS;
}
