using Byway.Formats;

namespace Byway.Cli;

/// <summary>The three standard streams, so that tests can run the program in their own process.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Errors, bool ShowsProgress)
{
    /// <summary>What <see cref="Input"/> reads, if that is known.</summary>
    public FileSystemEntry? InputFile { get; init; }
}
