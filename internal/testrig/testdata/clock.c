// Steps the wall clock of one Go program, which is given this as LD_PRELOAD.
//
// Go does not ask libc for the time. It looks clock_gettime up in the vDSO, whose
// address it finds behind its environment. This puts another there before Go starts.

#include <elf.h>
#include <fcntl.h>
#include <link.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

// Seconds, in a file that the test rewrites.
static const volatile int64_t *offset;

static int stepped(clockid_t clock, struct timespec *now) {
	int result = clock_gettime(clock, now);
	if (clock == CLOCK_REALTIME)
		now->tv_sec += *offset;
	return result;
}

// The least of an ELF image that Go takes, with the function under x86's and ARM's names.
static struct image {
	ElfW(Ehdr) header;
	ElfW(Phdr) segments[2];
	ElfW(Dyn) dynamic[5];
	ElfW(Sym) symbols[3];
	ElfW(Verdef) version;
	uint32_t hash[6];
	char names[64];
} vdso = {
	.header = {.e_phoff = offsetof(struct image, segments), .e_phnum = 2},
	.segments = {{.p_type = PT_LOAD}, {.p_type = PT_DYNAMIC, .p_offset = offsetof(struct image, dynamic)}},
	.dynamic = {
		{DT_STRTAB, {offsetof(struct image, names)}},
		{DT_SYMTAB, {offsetof(struct image, symbols)}},
		{DT_VERDEF, {offsetof(struct image, version)}},
		{DT_HASH, {offsetof(struct image, hash)}},
	},
	.symbols = {{0}, {.st_name = 0}, {.st_name = sizeof "__vdso_clock_gettime"}},
	.version = {.vd_flags = VER_FLG_BASE},
	// One bucket, whose chain runs through both symbols.
	.hash = {1, 3, 1, 0, 2, 0},
	.names = "__vdso_clock_gettime\0__kernel_clock_gettime",
};

__attribute__((constructor)) static void install(int argc, char **argv, char **environment) {
	(void)argc, (void)argv;
	int file = open(getenv("STEPPED_CLOCK"), O_RDONLY);
	offset = mmap(NULL, sizeof *offset, PROT_READ, MAP_SHARED, file, 0);
	if (offset == MAP_FAILED)
		abort();
	close(file);
	for (int i = 1; i < 3; i++) {
		vdso.symbols[i].st_info = ELF64_ST_INFO(STB_GLOBAL, STT_FUNC);
		vdso.symbols[i].st_shndx = 1;
		vdso.symbols[i].st_value = (uintptr_t)stepped - (uintptr_t)&vdso;
	}
	while (*environment++)
		continue;
	for (ElfW(auxv_t) *entry = (void *)environment; entry->a_type != AT_NULL; entry++)
		if (entry->a_type == AT_SYSINFO_EHDR)
			entry->a_un.a_val = (uintptr_t)&vdso;
}
