using System.Text;
using Byway.Cli;
using Byway.Formats;
using Byway.Gpu;

// A Windows console reads bytes in its own code page, and keeps that setting for the next program.
if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
{
    var original = Console.OutputEncoding;
    Console.OutputEncoding = Encoding.UTF8;
    AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = original;
}
using var errors = new StreamWriter(StandardStream.Errors(), new UTF8Encoding(false)) { AutoFlush = true };
using var sharedErrors = TextWriter.Synchronized(new BestEffortWriter(errors));
var terminal = new Terminal(StandardStream.Input(), StandardStream.Output(), sharedErrors, !Console.IsErrorRedirected)
{
    InputFile = FileSystemEntry.OfStandardInput(),
};
AppDomain.CurrentDomain.UnhandledException += (_, crash) =>
{
    AtomicFile.DiscardAllAndStop();
    // A thread that cannot be started for want of memory is reported to whichever thread asked for it.
    if (IsLackOfMemory(crash.ExceptionObject as Exception))
    {
        sharedErrors.WriteLine("There is not enough memory for another thread.");
        Environment.Exit(ExitCode.BadInput);
    }
};
EndingSignals.Handle(sharedErrors);

// The runtime aborts if it cannot start the pool's own thread, so that is started while there is room.
if (AddressSpace.IsSmall)
    ThreadPool.QueueUserWorkItem(_ => { });
return Cli.Run(args, terminal);

static bool IsLackOfMemory(Exception? failure) =>
    failure is not null
    && (failure is OutOfMemoryException or ThreadStartException || IsLackOfMemory(failure.InnerException));
