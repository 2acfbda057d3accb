using System.Diagnostics;

namespace Byway.Questions;

/// <summary><c>backup</c> for each pair of a demand, so that the unprotected ones stand out.</summary>
internal sealed class DemandBackups
{
    private readonly Protection _protection;
    private readonly (Demand Demand, DisjointRoutes Pair)[] _rows;

    public DemandBackups(Protection protection)
    {
        _protection = protection;
        var request = Trip.Request;
        var given = Demands.Given(request)
            ?? throw new Refusal($"backup needs {Trips.Source} and {Trips.Targets}, or {Demands.Demand}.");
        Demand[] demands = [.. given.Where(each => each.From != each.To && each.Amount > 0)];
        _rows = new (Demand, DisjointRoutes)[demands.Length];
        // Once the time is up, each pair that is left still gets the one that shares no edge.
        var clock = Stopwatch.StartNew();
        TimeSpan? Left() =>
            request.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - clock.Elapsed).Ticks)) : null;
        var options = protection.Groups is null ? Trip.Timed : Trip.Options;
        options.Pool.Share(demands.Length, (_, i) =>
            _rows[i] = (demands[i], protection.Between(demands[i].From, [demands[i].To], Left()))
        );
    }

    private Trip Trip => _protection.Trip;

    public Answer Answer()
    {
        bool isBounded = Array.Exists(_rows, row => row.Pair.Outcome == Outcome.TimeLimit);
        var table = new Table<(Demand Demand, DisjointRoutes Pair)>(Trip.Request, _rows)
            .Add("origin", Holds.Node, row => row.Demand.From)
            .Add("destination", Holds.Node, row => row.Demand.To)
            .Add("demand", Holds.Number, row => row.Demand.Amount)
            .Add("protected", Holds.Truth, row => IsProtected(row.Pair))
            .Add("length", Holds.Number, row => LengthOf(row.Pair, 0))
            .Add("backup_length", Holds.Number, row => LengthOf(row.Pair, 1))
            .Add("shared", _protection.SharedKind, row => _protection.Shared(row.Pair))
            .Add("edges", Holds.Edges, row => row.Pair.Routes.FirstOrDefault()?.Edges ?? [])
            .Add("backup_edges", Holds.Edges, row => row.Pair.Routes.LastOrDefault()?.Edges ?? [])
            .Add("proved", Holds.Truth, row => row.Pair.Outcome != Outcome.TimeLimit, isWritten: isBounded);
        var outcome = isBounded ? Outcome.TimeLimit : Outcome.Optimal;
        return new Answer(Trip.Request, outcome, () => new PlainReport(Summarise)).AddRows("rows", table);
    }

    private static bool IsProtected(DisjointRoutes pair) =>
        pair is { Routes.IsEmpty: false, SharedCount: 0, SharedEdges.IsEmpty: true };

    private static Length LengthOf(DisjointRoutes pair, int route) =>
        pair.Routes.IsEmpty ? Length.Infinite : pair.Routes[route].Length;

    private void Summarise(Summary summary)
    {
        var exposed = Array.FindAll(_rows, row => !IsProtected(row.Pair));
        int count = _rows.Length - exposed.Length;
        summary.Line(
            $"{count:N0} of {Prose.Count(_rows.Length, "pair")} {(count == 1 ? "has" : "have")} "
                + $"two routes that share no {_protection.Noun}."
        );
        if (_rows.Count(row => row.Pair.Outcome == Outcome.TimeLimit) is > 0 and int unproved)
            summary.Line($"The search was stopped for {Prose.Count(unproved, "pair")}, which may have better routes.");
        Cell[] Row((Demand Demand, DisjointRoutes Pair) row)
        {
            var shared = _protection.Spoken(row.Pair);
            string risk = row.Pair.Routes.IsEmpty ? "no route" : Prose.Some(shared, shared.Count);
            return [Trip.Names.Node(row.Demand.From), Trip.Names.Node(row.Demand.To), row.Demand.Amount, risk];
        }
        var largestFirst = exposed.OrderByDescending(row => row.Demand.Amount);
        summary.Table(new Grid(["from", "to", "demand", "both depend on"], largestFirst.Select(Row)));
        if (exposed.Length > 0 && Trip.Network.DirectionWasAssumed)
            summary.Line(DisplayNames.OneWayHint);
    }
}
