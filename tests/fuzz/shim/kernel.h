/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What n_uss's protocol files use of the kernel, so that they also run in a process. */
#ifndef USS_SHIM_KERNEL_H
#define USS_SHIM_KERNEL_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t
#define s64	int64_t
#define ktime_t	int64_t

#define U32_MAX		UINT32_MAX
#define KTIME_MAX	INT64_MAX
#define NSEC_PER_USEC	1000L
#define NSEC_PER_MSEC	1000000L
#define NSEC_PER_SEC	1000000000L

#define BIT(n)			(1UL << (n))
#define WRITE_ONCE(x, value)	((x) = (value))
#define fallthrough		__attribute__((__fallthrough__))
#define kfree			free

#define min(a, b)		((a) < (b) ? (a) : (b))
#define max(a, b)		((a) > (b) ? (a) : (b))
#define min3(a, b, c)		min(min(a, b), c)
#define max3(a, b, c)		max(max(a, b), c)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp_t(type, x, a, b)	min_t(type, max_t(type, x, a), b)

#define div_u64(a, b)			((u64)(a) / (b))
#define div_s64(a, b)			((s64)(a) / (b))
#define div64_u64			div_u64
#define DIV_ROUND_UP_ULL(a, b)		(((u64)(a) + (b) - 1) / (b))
#define DIV64_U64_ROUND_UP		DIV_ROUND_UP_ULL

#define ktime_add_ns(time, ns)	((ktime_t)((time) + (ns)))
#define ktime_add_ms(time, ms)	((time) + (s64)(ms) * NSEC_PER_MSEC)
#define ktime_sub(a, b)		((a) - (b))
#define ktime_ms_delta(a, b)	(((a) - (b)) / NSEC_PER_MSEC)
#define ktime_before(a, b)	((ktime_t)(a) < (ktime_t)(b))
#define ktime_after(a, b)	ktime_before(b, a)
#define ktime_to_ns(time)	(time)

#define DECLARE_BITMAP(name, bits)	bool name[bits]
#define test_bit(bit, map)		((map)[bit])
#define __set_bit(bit, map)		((map)[bit] = true)

#define for_each_set_bit(bit, word, size) \
	for ((bit) = shim_next_bit(*(word), 0); (bit) < (size); \
	     (bit) = shim_next_bit(*(word), (bit) + 1))

static inline int shim_next_bit(u64 word, int from)
{
	return __builtin_ctzll(word >> from << from | 1ULL << 63);
}

static inline void *memchr_inv(const void *start, int value, size_t len)
{
	for (const u8 *byte = start; len--; byte++)
		if (*byte != value)
			return (void *)byte;
	return NULL;
}

static inline void memcpy_and_pad(void *to, size_t size, const void *from, size_t len, int pad)
{
	memset(mempcpy(to, from, len), pad, size - len);
}

/* Nobody sleeps, and nothing is traced. */
#define wait_queue_head_t		int
#define init_waitqueue_head(wait)	((void)(wait))
#define wake_up_all(wait)		((void)(wait))
#define wake_up_poll(wait, ...)		((void)(wait))

#define TP_PROTO(...)	(__VA_ARGS__)
#define TRACE_EVENT(name, proto, ...)		static inline void trace_##name proto {}
#define DEFINE_EVENT(class, name, proto, ...)	TRACE_EVENT(name, proto, class)
#define DEFINE_EVENT_PRINT			DEFINE_EVENT
#define DECLARE_EVENT_CLASS(...)

struct list_head {
	struct list_head *next, *prev;
};

#define list_entry(node, type, member)	((type *)((char *)(node) - offsetof(type, member)))
#define list_empty(head)		((head)->next == (head))
#define list_first_entry(head, type, member)	list_entry((head)->next, type, member)
#define list_first_entry_or_null(head, type, member) \
	(list_empty(head) ? NULL : list_first_entry(head, type, member))
#define shim_after(node, item, member)	list_entry((node)->next, typeof(*(item)), member)

#define list_for_each_entry(item, head, member)					\
	for ((item) = shim_after(head, item, member); &(item)->member != (head);	\
	     (item) = shim_after(&(item)->member, item, member))

#define list_for_each_entry_safe(item, after, head, member)				\
	for ((item) = shim_after(head, item, member);					\
	     (after) = shim_after(&(item)->member, item, member), &(item)->member != (head);	\
	     (item) = (after))

static inline void INIT_LIST_HEAD(struct list_head *head)
{
	head->next = head;
	head->prev = head;
}

static inline void list_add_tail(struct list_head *node, struct list_head *head)
{
	*node = (struct list_head){ head, head->prev };
	head->prev->next = node;
	head->prev = node;
}

/* As in the kernel, a second removal is a fault. */
static inline void list_del(struct list_head *node)
{
	node->prev->next = node->next;
	node->next->prev = node->prev;
	*node = (struct list_head){ NULL, NULL };
}

static inline void list_del_init(struct list_head *node)
{
	list_del(node);
	INIT_LIST_HEAD(node);
}

static inline void list_move_tail(struct list_head *node, struct list_head *head)
{
	list_del(node);
	list_add_tail(node, head);
}

static inline void list_move(struct list_head *node, struct list_head *head)
{
	list_del(node);
	list_add_tail(node, head->next);
}

#endif
