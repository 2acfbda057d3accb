using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A file cannot be read as it stands. The message has the form <c>file:line: cause</c>.</summary>
public sealed class NetworkFormatException : BywayException
{
    /// <param name="place">The file's name, with the line if there is one.</param>
    /// <param name="cause">A sentence without its full stop.</param>
    /// <param name="inner">What the platform reported.</param>
    internal NetworkFormatException(string place, Message cause, Exception? inner = null)
        : base($"{place}: {cause}{FullStopAfter(cause)}", inner) { }

    private NetworkFormatException(Message wording, Exception inner)
        : base(wording, inner) { }

    /// <summary>The same with one more sentence.</summary>
    internal NetworkFormatException With(Message sentence) => new((Message)$"{Wording} {sentence}", this);

    private static string FullStopAfter(Message cause) => cause.ToString() is [.., '?' or '.'] ? "" : ".";
}
