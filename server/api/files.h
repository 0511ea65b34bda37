// Replies that a client may keep.
#pragma once

#include "api/call.h"

// Tags a reply of 200 with a digest of its text, and makes it 304 if the client has that text already.
void reply_tag(api_call *call);
