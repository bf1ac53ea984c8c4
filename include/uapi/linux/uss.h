/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The interface of /dev/ussN. Documentation/device.rst is its manual.
 *
 * No structure holds a native pointer or implicit padding, so each is the same
 * for 32-bit and 64-bit programs. Reserved fields and unknown flags must be zero.
 * Times that end in _ns are on CLOCK_MONOTONIC.
 */
#ifndef _UAPI_LINUX_USS_H
#define _UAPI_LINUX_USS_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* A telegram is STX LGE ADR net... BCC. */
#define USS_STX			0x02
#define USS_OFFSET_LGE		1
#define USS_OFFSET_ADR		2
#define USS_OFFSET_NET		3
#define USS_FRAME_BYTES		4
#define USS_MAX_NET		252
#define USS_MAX_TELEGRAM	(USS_MAX_NET + USS_FRAME_BYTES)

/* The bits of ADR. */
#define USS_ADR_ADDRESS		0x1f
#define USS_ADR_BROADCAST	0x20
#define USS_ADR_MIRROR		0x40
#define USS_ADR_SPECIAL		0x80

/* An address is 0 to USS_ADDR_MAX or, where stated, USS_ADDR_BROADCAST. */
#define USS_ADDR_MAX		31
#define USS_ADDR_BROADCAST	32

/* Writes of one open file whose reply or error has not been read. */
#define USS_QUEUE_DEPTH		16

/**
 * enum uss_fault - why an exchange failed
 * @USS_FAULT_NONE: it did not
 * @USS_FAULT_TIMEOUT: no reply (ETIMEDOUT)
 * @USS_FAULT_BCC: a wrong BCC (EBADMSG)
 * @USS_FAULT_PARITY: a character with wrong parity (EBADMSG)
 * @USS_FAULT_FRAMING: a character with no stop bit, or a break (EBADMSG)
 * @USS_FAULT_OVERRUN: the port lost characters (EBADMSG)
 * @USS_FAULT_STX: characters came, but no telegram began (EBADMSG)
 * @USS_FAULT_LENGTH: LGE is impossible, or the reply went on past it (EBADMSG)
 * @USS_FAULT_RESIDUAL: the reply was cut off, or took too long (EBADMSG)
 * @USS_FAULT_ADDRESS: the reply has another ADR than the request (EPROTO)
 * @USS_FAULT_EARLY: the reply began before the start pause was over (EPROTO)
 * @USS_FAULT_MIRROR: a mirror telegram came back changed (EPROTO)
 * @USS_FAULT_ECHO: the adapter's echo was wrong, missing or unexpected (EBADMSG)
 * @USS_FAULT_BUSY: the line does not fall quiet (EBADMSG)
 * @USS_FAULT_PORT: the port did not send the request (EIO)
 *
 * Each has a counter in /sys/class/uss/ussN/statistics/.
 */
enum uss_fault {
	USS_FAULT_NONE,
	USS_FAULT_TIMEOUT,
	USS_FAULT_BCC,
	USS_FAULT_PARITY,
	USS_FAULT_FRAMING,
	USS_FAULT_OVERRUN,
	USS_FAULT_STX,
	USS_FAULT_LENGTH,
	USS_FAULT_RESIDUAL,
	USS_FAULT_ADDRESS,
	USS_FAULT_EARLY,
	USS_FAULT_MIRROR,
	USS_FAULT_ECHO,
	USS_FAULT_BUSY,
	USS_FAULT_PORT,
};

/**
 * struct uss_broadcast_mask - what write() puts before a broadcast's data
 * @count: 0, 3 or 4
 * @words: in host byte order; those past @count must be zero
 */
struct uss_broadcast_mask {
	__u32 count;
	__u16 words[4];
};

/**
 * struct uss_result - how a transfer or a task ended; filled in on failure too
 * @sent_ns: when the request was handed to the port, or 0 if it never was
 * @received_ns: when the reply's last byte was delivered, or 0
 * @fault: an enum uss_fault
 * @len: bytes in @telegram; 0 on failure and for a broadcast
 * @telegram: the checked reply, STX to BCC
 */
struct uss_result {
	__aligned_u64 sent_ns;
	__aligned_u64 received_ns;
	__u32 fault;
	__u32 len;
	__u8 telegram[USS_MAX_TELEGRAM];
};

#define USS_TRANSFER_MIRROR	(1U << 0)
#define USS_TRANSFER_SPECIAL	(1U << 1)
/*
 * For replies that do not say what they answer. Fail with ESTALE instead of sending
 * if any exchange with the drive has failed since its last good mirror telegram,
 * because that one's reply may yet come.
 */
#define USS_TRANSFER_IN_STEP	(1U << 2)

/**
 * struct uss_transfer - one request and its reply
 * @address: a drive, or USS_ADDR_BROADCAST
 * @flags: USS_TRANSFER_*; a mirror telegram is neither special nor broadcast
 * @len: bytes in @net
 * @reserved: zero
 * @net: the whole net data; the file's address, mirror and mask do not apply
 * @result: out
 */
struct uss_transfer {
	__u32 address;
	__u32 flags;
	__u32 len;
	__u32 reserved[4];
	__u8 net[USS_MAX_NET];
	struct uss_result result;
};

/* As USS_TRANSFER_IN_STEP, before each telegram. */
#define USS_TASK_IN_STEP	(1U << 0)
/*
 * The first of two steps is "no task". Leave it out if the drive has answered its last
 * task, whichever program's that was, and that task had another PNU or IND.
 */
#define USS_TASK_SKIP_IDLE	(1U << 1)
/* For what a stop has to know first: go before the requests of other files that are waiting. */
#define USS_TASK_URGENT		(1U << 2)

#define USS_TASK_MAX_STEPS	2
#define USS_TASK_MAX_MATCHES	8
#define USS_TASK_MAX_TIMEOUT_MS	60000
#define USS_TASK_MAX_REPEATS	255
/* However slow the line, a step gets this many replies before it times out. */
#define USS_TASK_MIN_REPLIES	16

/**
 * struct uss_match - a pattern for the head of a reply
 * @mask: the bits that count
 * @value: what they must be
 *
 * The head is the first four net bytes as a big-endian number: PKE << 16 | IND.
 * Bytes that the reply lacks count as zero.
 */
struct uss_match {
	__u32 mask;
	__u32 value;
};

/**
 * struct uss_step - a parameter part, repeated until the drive answers it
 * @len: bytes in @pkw
 * @match_count: patterns in @match; with none, any reply is the answer
 * @match: a reply that fits one of these is the answer
 * @pkw: the parameter part
 */
struct uss_step {
	__u16 len;
	__u16 match_count;
	struct uss_match match[USS_TASK_MAX_MATCHES];
	__u8 pkw[USS_MAX_NET];
};

/**
 * struct uss_task - a parameter task, carried out whole
 * @address: the drive
 * @flags: USS_TASK_IN_STEP, USS_TASK_SKIP_IDLE and USS_TASK_URGENT
 * @pzd_len: bytes of process data that the kernel appends to each step
 * @step_count: 1, or 2 where the first step is "no task"
 * @timeout_ms: for each step; then the call fails with ETIME
 * @retries: how many failed exchanges in a row are put up with
 * @settle: answers in a row that the first of two steps needs if an earlier
 *	task may still be under way in the drive: after attach, after a task that
 *	failed, and after a write() or transfer whose first word was not zero
 * @reserved: zero
 * @steps: in order
 * @result: out; the last step's answer
 *
 * The process data is what is in force for the drive, or else zeros; a @pzd_len
 * that differs from the owner's gives EBUSY, as does a step where the owner has no
 * parameter part. A first step of another length than the owner's gets no retries.
 * From the first step to the last answer the drive gets no other request, except
 * mirror telegrams and broadcasts.
 */
struct uss_task {
	__u32 address;
	__u32 flags;
	__u32 pzd_len;
	__u32 step_count;
	__u32 timeout_ms;
	__u32 retries;
	__u32 settle;
	__u32 reserved[3];
	struct uss_step steps[USS_TASK_MAX_STEPS];
	struct uss_result result;
};

/* A task with no process data goes in telegrams of its own, as Stoeber's services do. */
#define USS_CLAIM_SEPARATE_TASKS	(1U << 0)
/*
 * For a drive that zeros upset while it ramps down. Once the owner is gone, lists and tasks carry
 * the fail-safe data in their place, until USS_LINGER_MS after the trip or another command.
 */
#define USS_CLAIM_LINGER		(1U << 1)

#define USS_LINGER_MS		900000
#define USS_MAX_WATCHDOG_MS	3600000
/* Unanswered fail-safe data is sent for this long, and at least this often. */
#define USS_FAILSAFE_MS		10000
#define USS_FAILSAFE_TRIES	3

/**
 * struct uss_claim - take ownership of a drive's process data
 * @address: the drive
 * @flags: USS_CLAIM_*
 * @pkw_len: zero bytes that precede the process data while there is no task
 * @pzd_len: bytes of process data
 * @watchdog_ms: the longest time from the claim or an output to the next; 0 is endless
 * @reserved: zero
 * @failsafe: the process data that the kernel sends when the owner fails
 *
 * The owner may claim again, with the same lengths, to change the other fields.
 */
struct uss_claim {
	__u32 address;
	__u32 flags;
	__u32 pkw_len;
	__u32 pzd_len;
	__u32 watchdog_ms;
	__u32 reserved[4];
	__u8 failsafe[USS_MAX_NET];
};

/* A new explicit command: it replaces fail-safe data that is latched. */
#define USS_OUTPUT_RESUME	(1U << 0)

/**
 * struct uss_output - process data for a drive that the file owns
 * @address: the drive
 * @flags: USS_OUTPUT_*
 * @len: the claim's pzd_len
 * @pzd: the data
 */
struct uss_output {
	__u32 address;
	__u32 flags;
	__u32 len;
	__u8 pzd[USS_MAX_NET];
};

/**
 * struct uss_outputs - set many outputs at one instant, and refresh their watchdogs
 * @items: the address of an array of struct uss_output
 * @count: 1 to 32
 * @reserved: zero
 *
 * If one of them is latched it is left so, the others are set, and the call
 * fails with ECANCELED. On any other failure nothing is set.
 */
struct uss_outputs {
	__aligned_u64 items;
	__u32 count;
	__u32 reserved;
};

/* The last exchange failed; the data is that of the last good one. */
#define USS_INPUT_SILENT	(1U << 0)
/* An open file owns the process data. */
#define USS_INPUT_OWNED		(1U << 1)
/* Fail-safe data is in force. */
#define USS_INPUT_FAILSAFE	(1U << 2)
/* Process data is in force that the drive has not answered yet. */
#define USS_INPUT_PENDING	(1U << 3)
/* The owner's real-time priority is no lower than the line's or its port's: it can delay a stop. */
#define USS_INPUT_OUTRANKS	(1U << 4)
/* The process data stands without an owner; see struct uss_hold. */
#define USS_INPUT_HELD		(1U << 5)
/* It is held, but out of touch. USS_INPUT_SILENT is set too. */
#define USS_INPUT_LOST		(1U << 6)

/**
 * struct uss_input - a drive's latest reply to process data
 * @address: the drive; in
 * @state: USS_INPUT_*
 * @received_ns: when the reply was delivered
 * @sequence: the number of such replies so far; while it is 0 there is no data
 * @fault: the enum uss_fault of the last exchange
 * @failures: failed exchanges since the reply
 * @pkw_len: as claimed, while process data is in force; else 0
 * @pzd_len: likewise
 * @len: bytes in @net
 * @net: the reply's whole net data
 */
struct uss_input {
	__u32 address;
	__u32 state;
	__aligned_u64 received_ns;
	__aligned_u64 sequence;
	__u32 fault;
	__u32 failures;
	__u8 pkw_len;
	__u8 pzd_len;
	__u16 len;
	__u8 net[USS_MAX_NET];
};

/**
 * struct uss_inputs - read many inputs at one instant, and clear POLLPRI
 * @items: the address of an array of struct uss_input
 * @count: 0 to 32
 * @reserved: zero
 * @cycles: out; how often the file's polling list has been gone through
 * @overruns: out; periods that began before the previous cycle had ended
 * @cycle_end_ns: out; when the last cycle ended
 */
struct uss_inputs {
	__aligned_u64 items;
	__u32 count;
	__u32 reserved;
	__aligned_u64 cycles;
	__aligned_u64 overruns;
	__aligned_u64 cycle_end_ns;
};

/**
 * enum uss_cause - why a drive's fail-safe data is in force
 * @USS_CAUSE_NONE: it is not
 * @USS_CAUSE_OTHER: USS_IOC_TRIP on another file than the owner's
 * @USS_CAUSE_OWNER: USS_IOC_TRIP on the owner's file
 * @USS_CAUSE_RELEASED: the owner released the drive, closed its file or died
 * @USS_CAUSE_WATCHDOG: the watchdog ran out
 * @USS_CAUSE_SLEEP: the computer went to sleep, or is going down
 * @USS_CAUSE_CUT_OFF: the network behind a pty has stalled
 * @USS_CAUSE_GUARD: the status of a held drive; see struct uss_guard
 *
 * More causes may be added.
 */
enum uss_cause {
	USS_CAUSE_NONE,
	USS_CAUSE_OTHER,
	USS_CAUSE_OWNER,
	USS_CAUSE_RELEASED,
	USS_CAUSE_WATCHDOG,
	USS_CAUSE_SLEEP,
	USS_CAUSE_CUT_OFF,
	USS_CAUSE_GUARD,
};

#define USS_STOP_BYTES		8

/**
 * struct uss_stop_bits - a change to the first bytes of fail-safe data, for a stronger stop
 * @clear: the bits to clear
 * @set: the bits to set, unless they are to be cleared too
 */
struct uss_stop_bits {
	__u8 clear[USS_STOP_BYTES];
	__u8 set[USS_STOP_BYTES];
};

/* For the owner: latch nothing now, but add these bits to every later latch of its data. */
#define USS_TRIP_PRESET		(1U << 0)

/**
 * struct uss_trip - USS_IOC_TRIP, with a stronger stop than the owner has given
 * @address: the drive
 * @flags: USS_TRIP_*
 * @bits: they add to those of earlier trips, whoever owns the drive later. All of them are
 *	forgotten at an output, a broadcast, or a transfer whose process data lacks one.
 * @reserved: zero
 */
struct uss_trip {
	__u32 address;
	__u32 flags;
	struct uss_stop_bits bits;
	__u32 reserved[2];
};

/**
 * struct uss_latch - what is behind USS_INPUT_FAILSAFE
 * @address: the drive; in
 * @cause: out; an enum uss_cause. The first one stays for as long as the data does.
 * @stops: out; counts USS_IOC_TRIP for this address, even with no owner, but not an owner's
 *	end to its own output. A program that is preparing a start can see that a stop has come.
 * @reserved: zero
 * @bits: out; those that have added up; see struct uss_trip
 */
struct uss_latch {
	__u32 address;
	__u32 cause;
	__u32 stops;
	__u32 reserved;
	struct uss_stop_bits bits;
};

/**
 * struct uss_guard - bits of a held drive's first input word that latch its fail-safe data
 * @forbidden: any of these does
 * @expected: once a reply has had all of these, a reply that lacks one does
 * @surviving: but not a reply with all of these that ends a silence of the drive's timeout
 * @reserved: zero
 */
struct uss_guard {
	__u16 forbidden;
	__u16 expected;
	__u16 surviving;
	__u16 reserved;
};

/* A held drive that has not answered for this long, sleep included, is lost. */
#define USS_HOLD_MS		60000

/* The owner's end, its watchdog and a sleep leave the output in force. A trip does not. */
#define USS_HOLD_STAY		(1U << 0)
/* The drive is never lost. After such a silence, its guard expects nothing until it runs again. */
#define USS_HOLD_RESUME		(1U << 1)
/* Claim nothing, and begin lost, with @output. Only before the line has its name. */
#define USS_HOLD_LOST		(1U << 2)
/* Claim nothing, and change only @timeout_ms and USS_HOLD_RESUME, whoever owns the drive. */
#define USS_HOLD_RETIME		(1U << 3)

/**
 * struct uss_hold - USS_IOC_CLAIM, for process data that stands when the owner has gone
 * @claim: as for that call
 * @flags: USS_HOLD_*
 * @timeout_ms: the drive's own, or 0. It gets four telegrams in that time, and one a second.
 * @guard: keeps the data from starting a drive again that has stopped
 * @reserved: zero
 * @output: out; the process data in force
 *
 * Every task and list carries the data. A transfer replaces it, but gives EBUSY if it has zeros
 * or another length. A later USS_IOC_CLAIM keeps the hold, without its guard and USS_HOLD_STAY.
 * A lost drive is sent nothing, and requests give ENOLINK, until a trip or an explicit output:
 * an owner's first, or one with USS_OUTPUT_RESUME.
 */
struct uss_hold {
	struct uss_claim claim;
	__u32 flags;
	__u32 timeout_ms;
	struct uss_guard guard;
	__u32 reserved[3];
	__u8 output[USS_MAX_NET];
};

/**
 * struct uss_name - what tells a line's bus from all others
 * @text: ends with a NUL; empty until it is set, which can be done once
 *
 * A line that gets its name takes over the holds of the last line that had it.
 */
struct uss_name {
	char text[256];
};

/* In the polling lists of all files of a line together. */
#define USS_MAX_ENTRIES		64
#define USS_MAX_BACKOFF_MS	60000
/* Back-off begins after this many failed exchanges in a row. */
#define USS_BACKOFF_FAILURES	3

/**
 * struct uss_entry - one telegram of a cycle
 * @address: the drive
 * @pkw_len: with @pzd_len, how many zeros are sent while no process data is in force
 * @pzd_len: see @pkw_len
 * @reserved: zero
 */
struct uss_entry {
	__u8 address;
	__u8 pkw_len;
	__u8 pzd_len;
	__u8 reserved;
};

/**
 * struct uss_cycle - an open file's polling list
 * @count: of @entries; 0 removes the list
 * @period_us: from one cycle's start to the next, or 0 for back to back
 * @backoff_ms: ask a silent drive only this often, or 0 for every time
 * @reserved: zero
 * @entries: in order; an address can be there many times
 */
struct uss_cycle {
	__u32 count;
	__u32 period_us;
	__u32 backoff_ms;
	__u32 reserved[5];
	struct uss_entry entries[USS_MAX_ENTRIES];
};

/**
 * enum uss_event_kind - what an event is
 * @USS_EVENT_SENT: a telegram that we sent
 * @USS_EVENT_RECEIVED: a good telegram
 * @USS_EVENT_FAULT: an exchange failed or a telegram was rejected; with its bytes, if any
 * @USS_EVENT_JUNK: bytes that spoiled nothing; with no fault, a telegram that the
 *	master had not asked for
 * @USS_EVENT_PROBE: we sent the echo probe
 */
enum uss_event_kind {
	USS_EVENT_SENT,
	USS_EVENT_RECEIVED,
	USS_EVENT_FAULT,
	USS_EVENT_JUNK,
	USS_EVENT_PROBE,
};

/* The event belongs to the address and kind of telegram in adr. */
#define USS_EVENT_HAS_ADR	(1U << 0)
#define USS_EVENT_REQUEST	(1U << 1)
#define USS_EVENT_REPLY		(1U << 2)
/* Requests and replies of another master may be swapped here. */
#define USS_EVENT_UNSURE	(1U << 3)
/* A request that is handed to a slave's program. */
#define USS_EVENT_FOR_SLAVE	(1U << 4)
/* The kernel answers it: it is a mirror telegram, or there is a standing reply. */
#define USS_EVENT_ANSWERED	(1U << 5)

/* A reader that is further behind than this loses the oldest. */
#define USS_MONITOR_EVENTS	1024

/**
 * struct uss_event - what a monitor or a slave reads
 * @sequence: counts the line's events
 * @time_ns: when it was handed to the port, or its last byte was delivered
 * @lost: events that this reader has lost since the one before
 * @delay_us: a reply's delay, with the time for which the port held it
 * @flags: USS_EVENT_*
 * @len: of @bytes
 * @parity_chars: how many of @bytes had wrong parity
 * @framing_chars: and how many no stop bit
 * @kind: an enum uss_event_kind
 * @fault: an enum uss_fault
 * @adr: see USS_EVENT_HAS_ADR
 * @reserved: zero
 * @bytes: as on the line; a telegram runs from STX to BCC
 */
struct uss_event {
	__aligned_u64 sequence;
	__aligned_u64 time_ns;
	__aligned_u64 lost;
	__u32 delay_us;
	__u16 flags;
	__u16 len;
	__u16 parity_chars;
	__u16 framing_chars;
	__u8 kind;
	__u8 fault;
	__u8 adr;
	__u8 reserved[9];
	__u8 bytes[USS_MAX_TELEGRAM];
};

/* Keep it, and answer each later request to the address with it. */
#define USS_REPLY_STANDING	(1U << 0)
/* Drop the address's standing reply. */
#define USS_REPLY_WITHDRAW	(1U << 1)

/**
 * struct uss_reply - a slave's answer
 * @sequence: that of the request's event; unused with a flag
 * @address: one of the slave's
 * @flags: USS_REPLY_*
 * @len: bytes in @net
 * @reserved: zero
 * @net: the net data
 *
 * Without a flag, the call gives ETIMEDOUT if it is too late for that request.
 */
struct uss_reply {
	__aligned_u64 sequence;
	__u32 address;
	__u32 flags;
	__u32 len;
	__u32 reserved[4];
	__u8 net[USS_MAX_NET];
};

/* A call that the line's mode does not have gives EOPNOTSUPP. */
enum uss_mode {
	USS_MODE_MASTER,
	USS_MODE_LISTEN,
	USS_MODE_SLAVE,
};

enum uss_echo {
	USS_ECHO_AUTO,
	USS_ECHO_OFF,
	USS_ECHO_ON,
};

/* Refuse replies that are provably early. Needs a port that paces characters. */
#define USS_LINE_CHECK_EARLY	(1U << 0)

/* Work the allowance out from what is known of the port; see struct uss_port_config. */
#define USS_LATENCY_AUTO	0xffffffffU

#define USS_MIN_BAUD		50
#define USS_MAX_BAUD		4000000
#define USS_MIN_PAUSE_CHARS	2
#define USS_MAX_PAUSE_CHARS	1000
#define USS_MAX_TIMEOUT_US	10000000
#define USS_MAX_LATENCY_US	1000000

/**
 * struct uss_line_config - settings that all users of a line share
 * @baud: the rate; one that the port's driver does not take gives EINVAL
 * @pause_chars: the start pause; 2 by default
 * @timeout_us: the longest reply delay; 20000 by default
 * @latency_us: how long the port may hold back a byte, or USS_LATENCY_AUTO
 * @echo: an enum uss_echo
 * @flags: USS_LINE_*
 * @mode: an enum uss_mode; a change gives EBUSY while a program uses the old one
 * @reserved: zero
 */
struct uss_line_config {
	__u32 baud;
	__u32 pause_chars;
	__u32 timeout_us;
	__u32 latency_us;
	__u32 echo;
	__u32 flags;
	__u32 mode;
	__u32 reserved[5];
};

/**
 * struct uss_address_config - timing for one drive, shared by all users
 * @address: the drive; in, for the getter too
 * @pause_chars: the start pause, or 0 for the line's
 * @timeout_us: the longest reply delay, or 0 for the line's
 * @reserved: zero
 */
struct uss_address_config {
	__u32 address;
	__u32 pause_chars;
	__u32 timeout_us;
	__u32 reserved[5];
};

/* The trigger and the two latencies are known. Otherwise they are ignored. */
#define USS_PORT_KNOWN		(1U << 0)

#define USS_MAX_RX_TRIGGER	256

/* In the line's sysfs file port_priority: it sends from a hard interrupt, above every program. */
#define USS_PORT_UNTHREADED	100

/**
 * struct uss_port_config - what only user space can find out about the port
 * @flags: USS_PORT_*
 * @rx_trigger: the most characters that it gathers before it delivers them; 1 or more if known
 * @rx_latency_us: the time that delivering can take on top of that
 * @tx_latency_us: the time that can pass from a write to the first start bit
 * @rts_before_us: its RS-485 delay before sending, which counts whatever @flags say
 * @reserved: zero
 *
 * USS_LATENCY_AUTO follows from this. A port that is not known gets a cautious allowance.
 * The times are at most USS_MAX_LATENCY_US.
 */
struct uss_port_config {
	__u32 flags;
	__u32 rx_trigger;
	__u32 rx_latency_us;
	__u32 tx_latency_us;
	__u32 rts_before_us;
	__u32 reserved[3];
};

/**
 * struct uss_line_info - what the line has worked out
 * @index: the N of /dev/ussN
 * @char_ns: one character's time on the wire
 * @latency_us: the allowance in force for receiving
 * @echo: USS_ECHO_ON or USS_ECHO_OFF; USS_ECHO_AUTO while not yet known
 * @reserved: zero
 * @tty: the port's name, such as "ttyS1"
 */
struct uss_line_info {
	__u32 index;
	__u32 char_ns;
	__u32 latency_us;
	__u32 echo;
	__u32 reserved[4];
	char tty[64];
};

#define USS_IOC_MAGIC			0xD5

/* Settings of the open file, for write(). */
#define USS_IOC_SET_ADDRESS		_IOW(USS_IOC_MAGIC, 0x00, __u32)
#define USS_IOC_GET_ADDRESS		_IOR(USS_IOC_MAGIC, 0x01, __u32)
#define USS_IOC_SET_MIRROR		_IOW(USS_IOC_MAGIC, 0x02, __u32)
#define USS_IOC_GET_MIRROR		_IOR(USS_IOC_MAGIC, 0x03, __u32)
#define USS_IOC_SET_BROADCAST_MASK	_IOW(USS_IOC_MAGIC, 0x04, struct uss_broadcast_mask)
#define USS_IOC_GET_BROADCAST_MASK	_IOR(USS_IOC_MAGIC, 0x05, struct uss_broadcast_mask)

/* These wait for their result, with O_NONBLOCK too. */
#define USS_IOC_TRANSFER		_IOWR(USS_IOC_MAGIC, 0x08, struct uss_transfer)
#define USS_IOC_TASK			_IOWR(USS_IOC_MAGIC, 0x09, struct uss_task)

/* Settings of the line. USS_IOC_GET_LINE_INFO works on the attached tty too. */
#define USS_IOC_SET_LINE_CONFIG		_IOW(USS_IOC_MAGIC, 0x10, struct uss_line_config)
#define USS_IOC_GET_LINE_CONFIG		_IOR(USS_IOC_MAGIC, 0x11, struct uss_line_config)
#define USS_IOC_SET_ADDRESS_CONFIG	_IOW(USS_IOC_MAGIC, 0x12, struct uss_address_config)
#define USS_IOC_GET_ADDRESS_CONFIG	_IOWR(USS_IOC_MAGIC, 0x13, struct uss_address_config)
#define USS_IOC_GET_LINE_INFO		_IOR(USS_IOC_MAGIC, 0x14, struct uss_line_info)
#define USS_IOC_SET_PORT_CONFIG		_IOW(USS_IOC_MAGIC, 0x15, struct uss_port_config)
#define USS_IOC_GET_PORT_CONFIG		_IOR(USS_IOC_MAGIC, 0x16, struct uss_port_config)

/* Process data. RELEASE and TRIP take an address, and put its fail-safe data in force. */
#define USS_IOC_CLAIM			_IOW(USS_IOC_MAGIC, 0x20, struct uss_claim)
#define USS_IOC_RELEASE			_IOW(USS_IOC_MAGIC, 0x21, __u32)
#define USS_IOC_TRIP			_IOW(USS_IOC_MAGIC, 0x22, __u32)
#define USS_IOC_SET_OUTPUTS		_IOW(USS_IOC_MAGIC, 0x23, struct uss_outputs)
#define USS_IOC_GET_INPUTS		_IOWR(USS_IOC_MAGIC, 0x24, struct uss_inputs)
#define USS_IOC_SET_CYCLE		_IOW(USS_IOC_MAGIC, 0x25, struct uss_cycle)
#define USS_IOC_GET_CYCLE		_IOR(USS_IOC_MAGIC, 0x26, struct uss_cycle)
#define USS_IOC_GET_LATCH		_IOWR(USS_IOC_MAGIC, 0x27, struct uss_latch)
#define USS_IOC_TRIP_WITH		_IOW(USS_IOC_MAGIC, 0x28, struct uss_trip)

/* GET_HOLD takes the claim's address, and UNHOLD an address. ESRCH: that drive is not held. */
#define USS_IOC_HOLD			_IOW(USS_IOC_MAGIC, 0x29, struct uss_hold)
#define USS_IOC_GET_HOLD		_IOWR(USS_IOC_MAGIC, 0x2a, struct uss_hold)
#define USS_IOC_UNHOLD			_IOW(USS_IOC_MAGIC, 0x2b, __u32)
#define USS_IOC_SET_NAME		_IOW(USS_IOC_MAGIC, 0x2c, struct uss_name)
#define USS_IOC_GET_NAME		_IOR(USS_IOC_MAGIC, 0x2d, struct uss_name)

/*
 * These two return a new descriptor, with O_CLOEXEC, whose read() gives whole
 * struct uss_event. OPEN_SLAVE takes a mask of addresses; REPLY is for its file.
 */
#define USS_IOC_OPEN_MONITOR		_IO(USS_IOC_MAGIC, 0x30)
#define USS_IOC_OPEN_SLAVE		_IOW(USS_IOC_MAGIC, 0x31, __u32)
#define USS_IOC_REPLY			_IOW(USS_IOC_MAGIC, 0x32, struct uss_reply)

#endif /* _UAPI_LINUX_USS_H */
