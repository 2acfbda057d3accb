using System.Globalization;
using System.Runtime.CompilerServices;

namespace Byway.Primitives;

/// <summary>Text for a user that may refer to options. Those are spelt only once it is known who reads it.</summary>
/// <remarks>
/// An interpolated string keeps its options only where its own type is this one. As an arm of a conditional, or
/// added to a plain string, it is a string first: cast it.
/// </remarks>
[InterpolatedStringHandler]
internal sealed class Message : IEquatable<Message>
{
    // Strings and option names.
    private readonly List<object> _parts;

    public Message(int literalLength, int formattedCount)
    {
        _parts = new(formattedCount + Math.Min(literalLength, formattedCount + 1));
    }

    private Message(IEnumerable<object> parts)
    {
        _parts = [.. parts];
    }

    /// <summary>Those that it refers to, in order.</summary>
    public IEnumerable<OptionName> Options => _parts.OfType<OptionName>();

    public static implicit operator Message(string text) => new([text]);

    public static Message operator +(Message first, Message second) => new(first._parts.Concat(second._parts));

    public static Message Join(string separator, IEnumerable<Message> items) =>
        new(items.SelectMany(item => item._parts.Prepend(separator)).Skip(1));

    public void AppendLiteral(string text) => _parts.Add(text);

    public void AppendFormatted<T>(T value, string? format = null)
    {
        if (value is Message inner)
            _parts.AddRange(inner._parts);
        else if (value is IOption option)
            _parts.Add(option.Spelling);
        else if (value is IFormattable number)
            _parts.Add(number.ToString(format, CultureInfo.CurrentCulture));
        else
            _parts.Add(value?.ToString() ?? "");
    }

    public string On(Surface surface) =>
        string.Concat(_parts.Select(part => part is OptionName option ? option.On(surface) : (string)part));

    public bool Equals(Message? other) => ToString() == other?.ToString();

    public override bool Equals(object? obj) => Equals(obj as Message);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => On(Surface.DotNet);
}
