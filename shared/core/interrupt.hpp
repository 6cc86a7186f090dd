#pragma once

namespace footfall {

// From now on Ctrl-C and SIGTERM only set a flag, so that long work can close its files. A second one ends the program.
void catch_interrupts();
bool interrupted();

}  // namespace footfall
