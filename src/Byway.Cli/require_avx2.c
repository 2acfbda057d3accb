/* Linked into the native program when that is compiled for x86-64-v3.
 * It runs before the .NET runtime, which would abort. */
#include <stdio.h>
#include <unistd.h>

__attribute__((constructor)) static void require_avx2(void)
{
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma"))
        return;
    fputs("This build of byway needs a processor with AVX2, BMI2 and FMA, and this one lacks them.\n"
          "Use the .NET tool Byway.Cli instead, or build the program for older processors:\n"
          "    dotnet publish src/Byway.Cli -c Release -p:IlcInstructionSet=x86-64-v2\n", stderr);
    _exit(2);
}
