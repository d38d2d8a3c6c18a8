/*
 * Finds the call in the interpreter's own code that the C library is serving, as when strndup calls malloc.
 */

/* Only a sanitizer's build needs these, and has them anyway. With musl they cannot be linked. */
#pragma weak _Unwind_Backtrace
#pragma weak _Unwind_GetIP
#pragma weak _Unwind_GetRegionStart

/* The interpreter's functions lie side by side, and each tells us when it is entered. */
static uintptr_t lowest_function = UINTPTR_MAX, highest_function;

static void note_own_function(uintptr_t function)
{
	lowest_function = function < lowest_function ? function : lowest_function;
	highest_function = function > highest_function ? function : highest_function;
}

static _Unwind_Reason_Code stop_at_own_frame(struct _Unwind_Context *frame, void *call)
{
	if (_Unwind_GetRegionStart(frame) < lowest_function || _Unwind_GetRegionStart(frame) > highest_function)
		return _URC_NO_REASON;
	*(uintptr_t *)call = _Unwind_GetIP(frame);
	return _URC_END_OF_STACK;
}

static void *find_own_call(void)
{
	uintptr_t call = 0;

	if (_Unwind_Backtrace)
		_Unwind_Backtrace(stop_at_own_frame, &call);
	return (void *)call;
}
