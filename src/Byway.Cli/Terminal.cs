using Byway.Formats;

namespace Byway.Cli;

/// <summary>The three standard streams, so that tests can run the program in their own process.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Errors, bool ShowsProgress)
{
    /// <summary>What <see cref="Input"/> reads, if that is known.</summary>
    public FileSystemEntry? InputFile { get; init; }
}

internal static class ExitCode
{
    public const int Answered = 0;
    public const int NoAnswer = 1;
    public const int BadInput = 2;
    public const int TimeLimit = 3;
    public const int ReaderGone = 141;

    /// <summary>Plus the signal's number, as a shell shows it.</summary>
    public const int BySignal = 128;
}

/// <summary>The arguments make no sense together. The message says what to change.</summary>
internal sealed class UsageException(Message message) : BywayException(message);
