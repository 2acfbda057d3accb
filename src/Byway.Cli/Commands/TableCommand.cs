using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

internal sealed class TableCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.To | TripParts.Failures);
    private readonly RobustArguments _robust = new();
    private readonly VariantArguments _variant = new();
    private readonly Option<string[]> _sources = Define.List("--sources", "NODES", "Give a row for each of these, also if it is cut off, and for no other node: ids, or @FILE with ids or places.");

    public TableCommand()
        : base("table", "The best worst case from every node, with the edge to take and its backup.", ".csv", ".json", ".geojson", ".html")
    {
        _trip.AddTo(this, _sources, _robust.Notice, _variant.Failures, _variant.Model, _variant.Hops, _variant.Radius, _robust.Failing, _robust.Method);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        _robust.RefuseLastExit(invocation, _trip.AllowStranding, _variant.Failures, _variant.Hops, _variant.Radius);
        VariantArguments.RefuseMixing(invocation, [_variant.Failures, _variant.Hops, _variant.Radius], _robust);
        if (invocation.Get(_variant.Model) == FailureTiming.Fixed)
            throw new UsageException("--model fixed is not offered for table: the best way on from a node then depends on the way there. Use route.");
        if (invocation.Has(_variant.Model) && !invocation.Has(_variant.Failures))
            throw new UsageException("--model needs --failures.");
        foreach (string extension in (string[])[".html", ".geojson"])
            HtmlReport.Refuse(invocation, extension, _variant.Failures, _variant.Hops, _variant.Radius);
        List<Source> sources = [];
        var trip = _trip.Load(invocation, network => sources = IdList.Resolve(invocation, _sources, network, ListOf.Nodes,
            entry => new Source(entry.Label ?? entry.Text, network.FindNode(entry.Text), network.SnapOf(entry.Text)?.Metres)),
            IdList.Names(invocation, _sources, ListOf.Nodes));
        if (invocation.Has(_sources) && sources.Count == 0)
            throw new UsageException($"{_sources.Name} names no node.");
        var report = Solve(invocation, trip);
        return sources.Count == 0 ? report : new SourcesReport(trip, report.Table, sources) { Plain = report as TableReport };
    }

    private Report Solve(Invocation invocation, Trip trip)
    {
        if (invocation.Get(_variant.Failures) is { } failures)
        {
            var table = FailureTable.ToAny(trip.Graph, trip.Targets, failures, trip.Options);
            return new VariantTableReport(trip, table.Tree, VariantArguments.Describe(failures, FailureTiming.Anytime), table.WorstCase, table.NextEdge);
        }
        if (_variant.ReadHorizon(invocation) is { } horizon)
        {
            var routes = LookAheadRoutes.ToAny(trip.Graph, trip.Targets, horizon, trip.Options);
            return new VariantTableReport(trip, routes.Tree, VariantArguments.Describe(horizon, trip.Words), routes.WorstCase, routes.FirstEdge);
        }
        return new TableReport(_robust.Solve(invocation, trip));
    }
}
