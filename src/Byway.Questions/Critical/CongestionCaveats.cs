namespace Byway.Questions;

/// <summary>How far a ranking at equilibrium can be trusted, and what it has not solved.</summary>
internal static class CongestionCaveats
{
    public static IEnumerable<string> Of(Ranking ranking, CongestedTraffic traffic)
    {
        yield return traffic.Progress;
        var closures = ranking.RankedBy(CriticalField.Flow).DistinctBy(Ranking.UnitOf).ToList();
        if (closures.FindAll(row => row.IsLeft) is [_, ..] left)
        {
            string busiest = Prose.Some(left.Select(row => ranking.Closure(row)), left.Count);
            yield return $"The time limit has left {left.Count:N0} of {Prose.Count(closures.Count, "closure")}, "
                + $"those with least traffic. The busiest of them: {busiest}.";
        }
        if (closures.FindAll(Ranking.IsWithinNoise) is [_, ..] noisy)
        {
            var noise = Amounts.Rounded(noisy.Max(row => row.Errors.AddedCost));
            yield return $"For {Prose.Count(noisy.Count, "closure")} the change in cost is within the noise, "
                + $"which is up to {noise}.";
        }
        if (ranking.Savings.Count() is > 0 and int saving)
            yield return $"{Prose.Count(saving, "closure lowers", "closures lower")} the cost, as in Braess's paradox.";
    }
}
