//go:build cgo

// The sound card's callbacks. They do what output.play and input.capture do.

#include "direct.h"

#include <string.h>

#define LOAD(p) __atomic_load_n(p, __ATOMIC_SEQ_CST)

void hellbox_play(const struct traffic *t, float *interleaved, uint32_t frames) {
	int64_t end = __atomic_add_fetch(t->begun, frames, __ATOMIC_SEQ_CST);
	int64_t written = LOAD(t->written);
	memset(interleaved, 0, sizeof(float) * frames * t->width);
	if (!LOAD(t->muted)) {
		for (int64_t at = end - frames; at < end && at < written; at++, interleaved += t->width) {
			float sample = t->ring[at & t->mask];
			if (t->left) interleaved[0] = sample;
			if (t->right) interleaved[1] = sample;
		}
	}
	__atomic_store_n(t->copied, end, __ATOMIC_SEQ_CST);
}

void hellbox_capture(const struct traffic *t, const float *interleaved, uint32_t frames) {
	int64_t end = __atomic_add_fetch(t->begun, frames, __ATOMIC_SEQ_CST);
	// The reader must see begun before it can see any sample overwritten.
	__atomic_thread_fence(__ATOMIC_SEQ_CST);
	for (int64_t at = (end - frames) * t->width; at < end * t->width; at++) {
		t->ring[at & t->mask] = *interleaved++;
	}
	__atomic_store_n(t->copied, end, __ATOMIC_SEQ_CST);
}

// How miniaudio 0.11's ma_device begins.
struct device {
	void *context;
	int type;
	uint32_t rate;
	int state;
	void (*on_data)(struct device *, void *output, const void *input, uint32_t frames);
	void *on_notification, *on_stop;
	struct traffic *user_data;
};

static void on_data(struct device *d, void *output, const void *input, uint32_t frames) {
	if (output) hellbox_play(d->user_data, output, frames);
	if (input) hellbox_capture(d->user_data, input, frames);
}

bool hellbox_take_over(void *device, uint32_t rate, const struct traffic *t) {
	struct device *d = device;
	if (d->rate != rate || d->user_data != t) return false;
	d->on_data = on_data;
	return true;
}
