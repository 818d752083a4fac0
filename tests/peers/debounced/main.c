/* A peer that scans every 10 ms and filters every input. It runs on a 32-bit millisecond clock
 * that wraps 45 s after power-on, and has two makers of opposite habits, willow and yew.
 * This file is the command line, and the line protocol on standard input and output. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scan.h"

#define CLOCK_AT_BOOT (0u - 45000u)
#define USAGE "--site half-barrier|warning-lights|full-barrier|station --maker willow|yew"

static void names(const char *head, const char **list, int count)
{
    fputs(head, stdout);
    for (int n = 0; n < count; n++)
        printf(" %s", list[n]);
    putchar('\n');
}

int main(int argc, char **argv)
{
    const char *s = "", *m = "willow";
    for (int n = 1; n + 1 < argc; n += 2) {
        if (!strcmp(argv[n], "--site")) s = argv[n + 1];
        if (!strcmp(argv[n], "--maker")) m = argv[n + 1];
    }
    if (!configure(s, m)) {
        fputs("usage: " USAGE "\n", stderr);
        return 2;
    }
    puts("crossing-firmware 1");
    names("inputs", input_names, inputs);
    names("outputs", output_names, outputs);
    fflush(stdout);

    char line[256], text[65] = {0};
    unsigned long long next_us = 0;
    ms clock = CLOCK_AT_BOOT;
    bits out = 0;
    while (fgets(line, sizeof line, stdin)) {
        char *p;
        if (strncmp(line, "run ", 4)) return 2;
        unsigned long long until = strtoull(line + 4, &p, 10), now = until;
        p += strspn(p, " ");
        if (strspn(p, "01") != (size_t)inputs) return 2;
        bits raw = 0;
        for (int n = 0; n < inputs; n++)
            raw |= (bits)(p[n] - '0') << n;
        while (next_us <= until) {
            bits before = out;
            out = scan(clock, raw);
            clock += SCAN_MS;
            next_us += SCAN_MS * 1000;
            if (out != before) {
                now = next_us - SCAN_MS * 1000;
                break;
            }
        }
        for (int n = 0; n < outputs; n++)
            text[n] = '0' + (out >> n & 1);
        printf("%llu %s\n", now, text);
        fflush(stdout);
    }
    return 0;
}
