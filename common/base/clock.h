/* This machine's clocks, in seconds. */
#pragma once

/* Never steps, whatever is done to the date. Its zero is arbitrary. */
double tw_clock_monotonic_s(void);

/* The date, since 1970. Machines that share PTP or NTP agree on it. */
double tw_clock_system_s(void);
