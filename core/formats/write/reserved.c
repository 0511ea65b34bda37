// Words that cannot name a C function or a Verilog module.
#include "formats/write/identifier.h"
#include "support/bits.h"

#include <string.h>

static const char c_keywords[] =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await co_return "
    "co_yield compl concept const const_cast consteval constexpr constinit continue decltype default delete "
    "do double dynamic_cast else enum explicit export extern false float for friend goto i386 if inline int "
    "linux long main mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected "
    "public register reinterpret_cast requires return short signed sizeof static static_assert static_cast "
    "std struct switch template this thread_local throw true try typedef typeid typename typeof "
    "typeof_unqual union unix unsigned using virtual void volatile while xor xor_eq";

static const char verilog_keywords[] =
    "accept_on alias always always_comb always_ff always_latch assert assign assume automatic before begin "
    "bind bins binsof bit buf bufif0 bufif1 byte casex casez cell chandle checker clocking cmos config "
    "constraint context cover covergroup coverpoint cross deassign defparam design disable dist edge end "
    "endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface "
    "endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask event "
    "eventually expect extends final first_match force foreach forever fork forkjoin function generate "
    "genvar global highz0 highz1 iff ifnone ignore_bins illegal_bins implements implies import incdir "
    "include initial inout input inside instance integer interconnect interface intersect join join_any "
    "join_none large let liblist library local localparam logic longint macromodule matches medium modport "
    "module nand negedge nettype nexttime nmos nor noshowcancelled notif0 notif1 null output package packed "
    "parameter pmos posedge primitive priority program property pull0 pull1 pulldown pullup "
    "pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref "
    "reg reject_on release repeat restrict rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually "
    "s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled small soft solve "
    "specify specparam string strong strong0 strong1 super supply0 supply1 sync_accept_on sync_reject_on "
    "table tagged task throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand "
    "trior trireg type unique unique0 until until_with untyped use uwire var vectored wait wait_order wand "
    "weak weak0 weak1 wildcard wire with within wone wor wreal xnor";

// Compilers know these without a header, and reject another signature.
static const char library_functions[] =
    "abort abs aligned_alloc alloca bcmp bcopy bzero calloc dcgettext dgettext execl execle execlp execv "
    "execve execvp exit feclearexcept fegetenv fegetexceptflag fegetround feholdexcept feraiseexcept "
    "fesetenv fesetexceptflag fesetround fetestexcept feupdateenv ffs ffsimax ffsl ffsll fprintf fputc fputs "
    "free fscanf fwrite gamma_r gammaf_r gammal_r gettext imaxabs index isalnum isalpha isascii isblank "
    "iscntrl isdigit isgraph islower isprint ispunct isspace isupper iswalnum iswalpha iswblank iswcntrl "
    "iswdigit iswgraph iswlower iswprint iswpunct iswspace iswupper iswxdigit isxdigit labs lgamma_r "
    "lgammaf_r lgammal_r llabs malloc memchr memcmp memcpy memmove mempcpy memset posix_memalign printf putc "
    "putchar puts realloc rindex scanf snprintf sprintf sscanf stpcpy stpncpy strcasecmp strcat strchr "
    "strcmp strcpy strcspn strdup strfmon strftime strlen strncasecmp strncat strncmp strncpy strndup "
    "strnlen strpbrk strrchr strspn strstr toascii tolower toupper towlower towupper vfprintf vfscanf "
    "vprintf vscanf vsnprintf vsprintf vsscanf";

// The same, and each also comes with every one of the float suffixes.
static const char math_functions[] =
    "acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin casinh catan catanh cbrt ccos ccosh "
    "ceil cexp cimag clog clog10 conj copysign cos cosh cpow cproj creal csin csinh csqrt ctan ctanh drem "
    "erf erfc exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin fmod frexp gamma hypot ilogb isinf "
    "isnan j0 j1 jn ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint "
    "nextafter nexttoward pow pow10 remainder remquo rint round roundeven scalb scalbln scalbn signbit "
    "significand sin sincos sinh sqrt tan tanh tgamma trunc y0 y1 yn";

static const char *const float_suffixes[] = {"",     "f",    "l",    "f16", "f32", "f64",
                                             "f128", "f32x", "f64x", "d32", "d64", "d128"};

// <stdint.h> names its types and macros with the first five.
static const char *const reserved_suffixes[] = {"_t", "_MIN", "_MAX", "_WIDTH", "_C", "_unlocked"};

static bool is_listed(const char *list, const char *word, size_t length) {
    while (*list) {
        size_t listed_length = strcspn(list, " ");
        if (listed_length == length && memcmp(list, word, length) == 0)
            return true;
        list += listed_length + (list[listed_length] == ' ');
    }
    return false;
}

static bool ends_with(const char *word, const char *suffix) {
    return strlen(word) >= strlen(suffix) && strcmp(word + strlen(word) - strlen(suffix), suffix) == 0;
}

bool xs_is_reserved_word(const char *word) {
    size_t length = strlen(word);
    for (int i = 0; i < XS_COUNT(reserved_suffixes); i++)
        if (ends_with(word, reserved_suffixes[i]))
            return true;
    for (int i = 0; i < XS_COUNT(float_suffixes); i++)
        if (ends_with(word, float_suffixes[i]) &&
            is_listed(math_functions, word, length - strlen(float_suffixes[i])))
            return true;
    return is_listed(c_keywords, word, length) || is_listed(verilog_keywords, word, length) ||
           is_listed(library_functions, word, length);
}
