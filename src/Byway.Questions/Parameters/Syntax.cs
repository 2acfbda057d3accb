using System.Globalization;

namespace Byway.Questions;

/// <summary>How a parameter's values are written, and which are in its range.</summary>
/// <param name="Kind">What the value is.</param>
/// <param name="Placeholder">What stands for it in help.</param>
/// <param name="Expected">What would do, for a message: "a whole number of 1 or more".</param>
internal sealed record Syntax<T>(ParameterKind Kind, string Placeholder, string Expected)
{
    /// <summary>The value of a parameter that is left out, and has no default.</summary>
    public T None { get; init; } = default!;

    public string[] Choices { get; init; } = [];

    public bool Repeats { get; init; }

    public Predicate<T> Accepts { get; init; } = _ => true;

    /// <summary>For text that needs no subject. It gives a <typeparamref name="T"/>, or null.</summary>
    public Func<string, object?>? Parse { get; init; }

    /// <summary>For C's arrays, likewise.</summary>
    public Func<Array, object?>? FromArray { get; init; }

    /// <summary>For text that is looked up in the subject.</summary>
    public Func<NameList, T>? Resolve { get; init; }

    /// <inheritdoc cref="Parameter.NodesAmong"/>
    public Func<NameList, IEnumerable<string>>? NodesAmong { get; init; }
}

/// <summary>The syntax of values that need no subject.</summary>
internal static class Syntax
{
    public static Syntax<bool> Flag { get; } =
        new(ParameterKind.Flag, "", "true or false, or 0 or 1")
        {
            Parse = text => bool.TryParse(text, out bool truth) ? truth : null,
            FromArray = items => items is int[] and [0 or 1] and [var bit] ? bit == 1 : null,
        };

    public static Syntax<string?> File { get; } = Text("FILE") with { Kind = ParameterKind.File };

    public static Syntax<string?> Output { get; } = Text("FILE") with { Kind = ParameterKind.Output };

    public static Syntax<string?> Text(string placeholder) =>
        new(ParameterKind.Text, placeholder, "a text") { Parse = text => text };

    public static Syntax<long> Seed =>
        new(ParameterKind.Text, "S", "a whole number")
        {
            Parse = text =>
                long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long seed)
                    ? seed
                    : null,
        };

    public static Syntax<int> Count(string placeholder, int least = 0, int most = int.MaxValue)
    {
        string range = most == int.MaxValue ? $"of {least} or more" : $"from {least} to {most:N0}";
        return new(ParameterKind.Count, placeholder, $"a whole number {range}")
        {
            Accepts = count => count >= least && count <= most,
            Parse = text => WholeNumber(text),
            FromArray = items =>
                items switch
                {
                    int[] and [int count] => count,
                    double[] and [double count] when count == (int)count => (int)count,
                    _ => null,
                },
        };
    }

    /// <summary>An exact number of 0 or more, or <c>inf</c>, which is also what leaving it out means.</summary>
    public static Syntax<Length> Number(string placeholder) =>
        new(ParameterKind.Number, placeholder, "a number of 0 or more, with a decimal point if any")
        {
            None = Length.Infinite,
            Accepts = number => number >= 0,
            Parse = text => Length.TryParse(text, out var number) ? number : null,
            FromArray = items =>
                items switch
                {
                    double[] and [> double.NegativeInfinity and var number] => (Length)number,
                    int[] and [int number] => (Length)number,
                    _ => null,
                },
        };

    /// <summary>One of a few words, in any letter case and with - or _. In C it may also be its position.</summary>
    public static Syntax<T> Choice<T>(params (string Word, T Value)[] choices)
    {
        static bool AreAlike(string one, string other) =>
            one.Replace('_', '-').Equals(other.Replace('_', '-'), StringComparison.OrdinalIgnoreCase);

        object? At(int position) => (uint)position < (uint)choices.Length ? choices[position].Value : null;

        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        return new(ParameterKind.Choice, string.Join('|', words), $"one of {string.Join(", ", words)}")
        {
            Choices = words,
            Accepts = value => Array.Exists(choices, choice => Equals(choice.Value, value)),
            Parse = text => At(Array.FindIndex(words, word => AreAlike(word, text))),
            FromArray = items => items is int[] and [int position] ? At(position) : null,
        };
    }

    /// <summary>A value that only a library can give.</summary>
    public static Syntax<T> Other<T>(string expected) =>
        new(ParameterKind.Other, "", expected) { FromArray = items => items is T ? items : null };

    /// <summary>True for digits that no <see cref="int"/> holds.</summary>
    public static bool IsBeyondCounting(string text) =>
        text is not "" && text.All(char.IsAsciiDigit) && WholeNumber(text) is null;

    /// <summary>Null unless the text is digits alone.</summary>
    public static int? WholeNumber(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
