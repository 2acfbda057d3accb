using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A request makes no sense as it stands. The message says what to change.</summary>
public sealed class Refusal : BywayException
{
    internal Refusal(Message message, RefusalKind kind = RefusalKind.Argument)
        : base(message)
    {
        Kind = kind;
    }

    /// <summary>The names of the parameters that the message refers to, in its order.</summary>
    public IReadOnlyList<string> Parameters => [.. Wording.Options.Select(option => option.Name)];

    internal RefusalKind Kind { get; }
}

/// <summary>What a caller who goes by status codes is told.</summary>
internal enum RefusalKind
{
    Argument,
    Range,
    NotFound,
}
