using System.Runtime.InteropServices;
using System.Text;
using Byway.Cli;

// Ending at once is safe at any moment, because output files are only ever replaced by a rename.
static void Abandon(PosixSignalContext signal)
{
    signal.Cancel = true;
    AtomicFile.DiscardUnfinished();
    Console.Error.WriteLine("\nInterrupted.");
    Environment.Exit(signal.Signal == PosixSignal.SIGINT ? ExitCode.Interrupted : ExitCode.Terminated);
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Abandon);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Abandon);
using var errors = new StreamWriter(StandardStream.Errors(), new UTF8Encoding(false)) { AutoFlush = true };
return Cli.Run(args, new Terminal(StandardStream.Input(), StandardStream.Output(), errors, ShowsProgress: !Console.IsErrorRedirected));
