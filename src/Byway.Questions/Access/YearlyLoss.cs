using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The damage of an average year.</summary>
internal readonly record struct YearlyDamage(double AddedCost, double CutOffPopulation, double PopulationOverLimit);

/// <summary>Turns the damage of scenarios with return periods into that of an average year.</summary>
/// <remarks>
/// The scenarios of one hazard are points on its curve of damage against yearly chance of exceedance. The loss is the
/// area under that curve, by trapezoids. Anything rarer than the rarest does the same damage as it, and anything more
/// common than the commonest does none. Hazards add up.
/// </remarks>
internal sealed class YearlyLoss
{
    private const int SignificantDigits = 12;

    private readonly (AccessScenario Access, double Weight)[] _terms;

    private YearlyLoss((AccessScenario, double)[] terms) => _terms = terms;

    public YearlyDamage Overall => Of(access => access.Damage);

    /// <summary>Null if no scenario has a return period.</summary>
    public static YearlyLoss? For(IReadOnlyList<ScenarioOutcome> outcomes, Action<Message> note)
    {
        var dated = outcomes.ToLookup(outcome => outcome.Scenario.ReturnPeriod is not null);
        if (!dated.Contains(true))
            return null;
        if (dated.Contains(false))
        {
            string names = Prose.Some(dated[false].Select(each => each.Scenario.Name.Quoted()), dated[false].Count());
            note($"The yearly loss leaves out the scenarios without a return period: {names}.");
        }
        var hazards = dated[true].GroupBy(outcome => outcome.Scenario.Hazard, StringComparer.OrdinalIgnoreCase);
        if (hazards.Count() > 1 && hazards.All(hazard => hazard.Count() == 1))
        {
            note(
                "Each scenario has a hazard of its own, so their yearly losses add up. "
                    + "If the column \"hazard\" only rates how severe they are, rename it."
            );
        }
        return new YearlyLoss([.. hazards.SelectMany(hazard => Terms([.. hazard.OrderByDescending(ChanceOf)], note))]);
    }

    public YearlyDamage OfPlace(int place) => Of(access => access.Damages[place]);

    private static double ChanceOf(ScenarioOutcome outcome) => 1 / outcome.Scenario.ReturnPeriod!.Value;

    private static IEnumerable<(AccessScenario, double)> Terms(ScenarioOutcome[] commonestFirst, Action<Message> note)
    {
        double[] chances = Array.ConvertAll(commonestFirst, ChanceOf);
        if (chances.Distinct().Count() < chances.Length)
        {
            note(
                "Several scenarios share a return period, so each counts as an event of its own in the yearly loss. "
                    + "If some are one event at several strengths, give those one name in a column \"hazard\"."
            );
            return commonestFirst.Select(outcome => (outcome.Access, ChanceOf(outcome)));
        }

        // A scenario stands for the chances from half way to the one before it, to half way to the one after it.
        double Border(int before) =>
            before < 0 ? chances[0]
            : before == chances.Length - 1 ? 0
            : (chances[before] + chances[before + 1]) / 2;
        return commonestFirst.Select((outcome, i) => (outcome.Access, Border(i - 1) - Border(i)));
    }

    private YearlyDamage Of(Func<AccessScenario, AccessDamage> damageIn)
    {
        var terms = Array.ConvertAll(_terms, term => (Damage: damageIn(term.Access), term.Weight));
        double Sum(Func<AccessDamage, Length> figure)
        {
            double sum = terms.Sum(term => term.Weight * figure(term.Damage).ToDouble());
            // The last digits of a sum of doubles are noise.
            return Significant.Round(sum, SignificantDigits);
        }
        return new YearlyDamage(
            Sum(damage => damage.AddedCost),
            Sum(damage => damage.CutOffPopulation),
            Sum(damage => damage.PopulationOverLimit)
        );
    }
}
