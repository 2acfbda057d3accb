using System.Diagnostics;

namespace Byway.Questions;

/// <summary><c>backup</c> for each pair of a demand, so that the unprotected ones stand out.</summary>
internal sealed class DemandBackups
{
    private readonly Protection _protection;
    private readonly DemandBackup[] _rows;

    public DemandBackups(Protection protection)
    {
        _protection = protection;
        var request = Trip.Request;
        var given = Demands.Given(request)
            ?? throw new Refusal($"backup needs {Trips.Source} and {Trips.Targets}, or {Demands.Demand}.");
        Demand[] demands = [.. given.Where(each => each.From != each.To && each.Amount > 0)];
        _rows = new DemandBackup[demands.Length];
        // Once the time is up, each pair that is left still gets the one that shares no edge.
        var clock = Stopwatch.StartNew();
        TimeSpan? Left() =>
            request.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - clock.Elapsed).Ticks)) : null;
        var options = protection.Groups is null ? Trip.Timed : Trip.Options;
        options.Pool.Share(demands.Length, (_, i) =>
            _rows[i] = new(demands[i], protection.Between(demands[i].From, [demands[i].To], Left()))
        );
    }

    private Trip Trip => _protection.Trip;

    public Answer Answer()
    {
        bool isBounded = Array.Exists(_rows, row => row.Pair.Outcome == Outcome.TimeLimit);
        var table = new Table<DemandBackup>(Trip.Request, _rows)
            .Add("origin", Holds.Node, row => row.Demand.From)
            .Add("destination", Holds.Node, row => row.Demand.To)
            .Add("demand", Holds.Number, row => row.Demand.Amount)
            .Add("protected", Holds.Truth, row => row.IsProtected)
            .Add("length", Holds.Number, row => row.LengthOf(0))
            .Add("backup_length", Holds.Number, row => row.LengthOf(1))
            .Add("shared", _protection.SharedKind, row => _protection.Shared(row.Pair))
            .Add("edges", Holds.Edges, row => row.Pair.Routes.FirstOrDefault()?.Edges ?? [])
            .Add("backup_edges", Holds.Edges, row => row.Pair.Routes.LastOrDefault()?.Edges ?? [])
            .Add("proved", Holds.Truth, row => row.Pair.Outcome != Outcome.TimeLimit, isWritten: isBounded);
        var outcome = isBounded ? Outcome.TimeLimit : Outcome.Optimal;
        return new Answer(Trip.Request, outcome, () => new DemandBackupsReport(_protection, _rows))
            .AddRows("rows", table)
            .Offer("pairs", Holds.Answers, Parts.Of(_rows, PartFor));
    }

    private Answer PartFor(DemandBackup row)
    {
        var trip = Trip with { Source = row.Demand.From, Targets = [row.Demand.To] };
        return BackupQuestion.AnswerFor(_protection with { Trip = trip }, row.Pair);
    }
}
