using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Something that a request may say: that a parameter is set, or has one of its values.</summary>
internal sealed record Condition(Message Wording, Predicate<Request> Holds)
{
    public static implicit operator Condition(Parameter parameter) =>
        new($"{parameter}", request => request.Has(parameter));

    /// <summary>The answer is going to be written to a file of this kind.</summary>
    public static Condition Writes(string extension) =>
        new($"{Common.Out} FILE{extension}", request => request.Extension == extension);
}

/// <summary>A demand on how parameters are combined.</summary>
/// <param name="Breach">What is wrong with the request; null if nothing is.</param>
internal sealed record Rule(Func<Request, Message?> Breach)
{
    /// <summary>The first goes with none of the others.</summary>
    public static Rule Excludes(Condition first, params Condition[] others) =>
        new(request =>
        {
            if (!first.Holds(request) || Array.Find(others, other => other.Holds(request)) is not { } clash)
                return null;
            return $"{first.Wording} cannot be combined with {clash.Wording}.";
        });

    public static Rule AtMostOne(params Parameter[] parameters) =>
        new(request =>
        {
            if (Array.FindAll(parameters, request.Has) is not [var first, var second, ..])
                return null;
            return $"{first} cannot be combined with {second}.";
        });

    public static Rule Needs(Condition first, Condition second, string? reason = null) =>
        new(request =>
        {
            if (!first.Holds(request) || second.Holds(request))
                return null;
            return $"{first.Wording} needs {second.Wording}{(reason is null ? "" : $": {reason}")}.";
        });

    public static Rule Never(Predicate<Request> holds, Message why) => new(request => holds(request) ? why : null);
}
