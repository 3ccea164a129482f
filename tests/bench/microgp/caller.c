/* Exits with the number of bits that the evolved function sets, and is killed if that loops. It needs no C library, which makes linking quick. */
unsigned evolved_function(void);

static void call(long number, long first, const void *second) {
  __asm__ volatile("syscall" : "+a"(number) : "D"(first), "S"(second), "d"(0) : "rcx", "r11", "memory");
}

void _start(void) {
  static const long timer[] = {0, 0, 0, 5000};
  call(38 /* setitimer */, 1 /* of this process's own time */, timer);
  long count = 0;
  for (unsigned bits = evolved_function(); bits; bits >>= 1) count += bits & 1;
  call(60 /* exit */, count, 0);
}
