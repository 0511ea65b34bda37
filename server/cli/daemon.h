// The options of `serve`, as the daemon takes them.
#pragma once

#include "cli/arguments.h"
#include "serve.h"

serve_settings serve_settings_from(const arguments *args);
