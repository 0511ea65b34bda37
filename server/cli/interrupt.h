// Ctrl-C, SIGTERM and a hang-up, as a request to finish early.
#pragma once

void interrupt_catch(void);

// The signal's number, or 0. Any thread may ask.
int interrupt_signal(void);
