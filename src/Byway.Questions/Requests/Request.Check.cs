using Byway.Primitives;

namespace Byway.Questions;

// Which variant is asked for, and whether the parameters go together.
public sealed partial class Request
{
    /// <summary>The variant that the parameters choose, or else the question itself.</summary>
    /// <exception cref="Refusal">The parameters do not go together.</exception>
    private Question Checked()
    {
        var chosen = Array.Find(Question.Variants, variant => variant.ChosenBy.Any(Has)) ?? Question;
        if (Question.Follows is { } follows && !follows(Earlier?.Basis))
            throw new Refusal($"{Question} is no follow-up to this answer.");
        if (Question.Subject is not null && Subject is null && Load is null)
            throw new Refusal($"{Question} needs a {Question.Subject.Name.ToLowerInvariant()}.");

        RefuseMissing(chosen);
        RefuseStrays(chosen);
        RefuseFile(chosen);
        foreach (var rule in chosen.Rules.Concat(Question.Subject?.Rules ?? []))
        {
            if (rule.Breach(this) is { } breach)
                throw new Refusal(breach);
        }
        return chosen;
    }

    private void RefuseMissing(Question chosen)
    {
        foreach (var parameter in chosen.Needs)
        {
            bool isOffered = Surface == Surface.CommandLine || parameter.IsInLibraries;
            if (isOffered && !_values.ContainsKey(parameter))
                throw new Refusal($"{Question} needs {parameter}.");
        }
        if (chosen.ChosenBy.Length > 0 && !chosen.ChosenBy.Any(Has))
            throw new Refusal($"{Question} needs {Either(chosen.ChosenBy)}.");
    }

    /// <summary>A parameter that only another variant takes.</summary>
    private void RefuseStrays(Question chosen)
    {
        if (
            Question.All.FirstOrDefault(parameter => Has(parameter) && !chosen.Own.Contains(parameter)) is not { } stray
        )
        {
            return;
        }

        if (chosen != Question)
            throw new Refusal($"{chosen.ChosenBy.First(Has)} cannot be combined with {stray.Spelt(_values[stray])}.");
        var home = Question.Variants.First(variant => variant.Own.Contains(stray));
        throw new Refusal($"{stray} needs {Either(home.ChosenBy)}.");
    }

    private void RefuseFile(Question chosen)
    {
        if (Extension is not { } extension || chosen.Files.Contains(extension))
            return;
        var file = Condition.Writes(extension).Wording;
        string advice = $"Write a {Prose.Either(chosen.Files)} file.";
        if (chosen != Question && Question.Files.Contains(extension))
            throw new Refusal($"{file} cannot be combined with {chosen.ChosenBy.First(Has)}. {advice}");
        if (Array.Find(Question.Variants, variant => variant.Files.Contains(extension)) is { } home)
            throw new Refusal($"{file} needs {Either(home.ChosenBy)}. {advice}");
        throw new Refusal(
            $"{Common.Out} {Get(Common.Out)}: the extension chooses the format, "
                + $"and this command writes {string.Join(", ", chosen.Files)}."
        );
    }

    private static Message Either(Parameter[] parameters) =>
        Message.Join(" or ", parameters.Select(Message (parameter) => $"{parameter}"));
}
