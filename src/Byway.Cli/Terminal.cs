namespace Byway.Cli;

/// <summary>The three standard streams, so that tests can run the program in their own process.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Errors, bool ShowsProgress);

internal static class ExitCode
{
    public const int Answered = 0;
    public const int NoAnswer = 1;
    public const int BadInput = 2;
    public const int TimeLimit = 3;
    public const int Interrupted = 130;
    public const int ReaderGone = 141;
    public const int Terminated = 143;
}

/// <summary>The arguments make no sense together. The message says what to change.</summary>
internal sealed class UsageException(string message) : BywayException(message);
