// Tells our databases from other files, and brings old ones up to date.
#pragma once

#include "store/database.h"

// Refuses, with no change to the file, anything but an xorsmith database that this program can read. A
// missing or empty file passes.
bool format_check(const char *path, xs_error *error);

// Runs the migrations that the database lacks, all in one transaction. Check db->failed.
void format_migrate(database *db);
