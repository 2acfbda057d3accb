namespace Byway.Questions;

/// <summary>The sentences that the summary and the page of <c>loads</c> share.</summary>
internal sealed class LoadsWording(LoadStudy study, DisplayNames names)
{
    private LinkLoads Loads => study.Loads;

    /// <summary>The reader of a page may not know what the figure is a share of.</summary>
    private string OfCapacity => names.IsOnPage ? " of its capacity" : "";

    /// <summary>"7 (Weir -> Abbey) and group river".</summary>
    public string Name(FailureLoad failure)
    {
        bool failsBothWays = failure.Groups.IsEmpty && failure.Failed.Length >= 2 * failure.Heads.Length;
        string arrow =
            !failsBothWays ? "->"
            : names.IsOnPage ? "\u2194"
            : "<->";
        var parts = failure.Heads.Select(part =>
            study.IsOfNodes ? $"node {names.Node(part)}" : names.Edge(part, arrow: arrow)
        );
        return string.Join(" and ", [.. parts, .. failure.Groups.Select(study.Trip.Group)]);
    }

    /// <summary>The fullest edge as it is, and then under the worst failure.</summary>
    public IEnumerable<string> Headlines()
    {
        if (Loads.MaxUtilisation == 0)
        {
            yield return "No edge carries traffic.";
            yield break;
        }
        int busiest = study.Edges.MaxBy(edge => Loads.Links[edge].Utilisation);
        yield return $"With nothing failed, the fullest edge is {names.Edge(busiest)}, "
            + $"at {Percent(Loads.MaxUtilisation)}{OfCapacity}.";
        int solved = Loads.Failures.Count - study.LeftCount;
        if (solved == 0)
            yield break;
        int worst = study.Edges.MaxBy(edge => Loads.Links[edge].WorstUtilisation);
        string tried = Prose.Count(solved, "failure");
        yield return Loads.Links[worst].WorstFailure is { } cause && study.WorstUtilisation > Loads.MaxUtilisation
            ? $"The worst of {tried} is that of {Name(Loads.Failures[cause])}: "
                + $"it takes {names.Edge(worst)} to {Percent(study.WorstUtilisation)}{OfCapacity}."
            : $"Of {tried}, none makes an edge fuller than that.";
    }

    public IEnumerable<string> Remarks()
    {
        foreach (string remark in study.Flows?.Remarks() ?? [])
            yield return remark;
        if (study.LeftCount is > 0 and int left)
        {
            yield return $"The time limit has left {left:N0} of {Prose.Count(Loads.Failures.Count, "failure")}, "
                + $"those with least traffic.";
        }
        if (study.IsOfNodes && Loads.Failures.Count > 0)
            yield return "A failed node's own demand is lost, and is not counted as cut off here.";
        if (Loads.UnservedDemand > 0)
            yield return $"A demand of {Loads.UnservedDemand} has no route even now, and is in no row.";
        if (study.Limit is { } limit)
        {
            int over = Loads.Links.Count(link => link.WorstUtilisation > limit);
            string least = study.LeftCount > 0 ? "At least " : "";
            yield return $"{least}{over:N0} of {Prose.Count(Loads.Links.Count, "edge")} can exceed {Percent(limit)}.";
        }
    }

    private string Percent(double utilisation) =>
        names.IsOnPage ? Amounts.Percent(utilisation) : $"{100 * utilisation:0.#}%";
}
