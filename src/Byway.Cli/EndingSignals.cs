using System.Runtime.InteropServices;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>Ends the process without leaving a draft behind, on each signal that would end it anyway.</summary>
/// <remarks>
/// Ending at once is safe at any moment, because output files are only ever replaced by a rename.
/// A signal that the process inherits as ignored, as from <c>nohup</c>, stays ignored.
/// </remarks>
internal static class EndingSignals
{
    private const int Interrupt = 2;
    private const int Terminate = 15;
    private const int FileTooLarge = 25;

    // A registration ends when it is collected.
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public static void Handle(TextWriter errors)
    {
        foreach (var (signal, number) in Signals())
            Register(signal, () => End(number, errors));
        // The write then fails, and is explained by whoever made it.
        if (!OperatingSystem.IsWindows())
            Register((PosixSignal)FileTooLarge, () => { });
    }

    private static List<(PosixSignal Signal, int Number)> Signals()
    {
        List<(PosixSignal, int)> signals =
        [
            (PosixSignal.SIGHUP, 1),
            (PosixSignal.SIGINT, Interrupt),
            (PosixSignal.SIGQUIT, 3),
            (PosixSignal.SIGTERM, Terminate),
        ];
        // USR1, USR2, ALRM, XCPU, VTALRM, PROF, IO and PWR. Batch systems send some of these before a job's time is up.
        int[] unnamed = OperatingSystem.IsLinux() ? [10, 12, 14, 24, 26, 27, 29, 30] : [];
        signals.AddRange(unnamed.Select(number => ((PosixSignal)number, number)));
        return signals;
    }

    private static void Register(PosixSignal signal, Action handle)
    {
        void Handle(PosixSignalContext context)
        {
            context.Cancel = true;
            handle();
        }

        Registrations.Add(PosixSignalRegistration.Create(signal, Handle));
    }

    private static void End(int signal, TextWriter errors)
    {
        AtomicFile.DiscardAllAndStop();
        errors.WriteLine(signal is Interrupt or Terminate ? "\nInterrupted." : $"\nEnded by signal {signal}.");
        Environment.Exit(ExitCode.BySignal + signal);
    }
}
