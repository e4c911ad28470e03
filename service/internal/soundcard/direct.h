#include <stdbool.h>
#include <stdint.h>

// A traffic points at the parts of a Go input or output that its callback uses.
struct traffic {
	float *ring;
	int64_t mask;
	int width;
	int64_t *begun, *copied;
	// For an output.
	int64_t *written;
	uint32_t *muted;
	bool left, right;
};

void hellbox_play(const struct traffic *t, float *interleaved, uint32_t frames);
void hellbox_capture(const struct traffic *t, const float *interleaved, uint32_t frames);

// hellbox_take_over gives a device that has not been started these callbacks. It declines
// unless it finds the rate, and t as the user data, where it expects them.
bool hellbox_take_over(void *device, uint32_t rate, const struct traffic *t);
