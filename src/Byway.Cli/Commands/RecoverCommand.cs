using System.CommandLine;
using System.Globalization;
using Byway.Formats;

namespace Byway.Cli;

internal sealed class RecoverCommand : BywayCommand
{
    internal static readonly (string Word, RecoveryMethod Value)[] Methods =
    [
        ("auto", RecoveryMethod.Auto), ("layered", RecoveryMethod.Layered), ("series-parallel", RecoveryMethod.SeriesParallel),
        ("dag", RecoveryMethod.Acyclic), ("general", RecoveryMethod.General),
    ];

    internal static readonly (string Word, Neighbourhood Value)[] Neighbourhoods =
        [("inclusion", Neighbourhood.Inclusion), ("exclusion", Neighbourhood.Exclusion), ("symmetric", Neighbourhood.Symmetric)];

    // A proof may take for ever where there are cycles, and an interrupted run would show nothing of what it had found.
    private const int DefaultSeconds = 60;

    private readonly TripArguments _trip = new(TripParts.From | TripParts.To | TripParts.RefusesBans, defaultWeight: "first");
    private readonly Option<ChangeRange?> _changes = Define.Parsed("--changes", "K|A..B", "How many edges may change. A range gives the cost for each number in it.",
        $"a whole number of 0 or more, or a rising range of up to {RecoverableRoutes.MaxRange:N0} numbers such as 0..5", ParseRange);
    private readonly Option<string> _upper = Define.Text("--upper", "COLUMN", "The most that each edge may cost in the second stage. Default: upper.");
    private readonly Option<string> _nominal = Define.Text("--nominal", "COLUMN", "Instead of --upper: the second stage's usual costs. Default: nominal.");
    private readonly Option<string> _deviation = Define.Text("--deviation", "COLUMN", "How far each cost may rise above --nominal. Default: deviation.");
    private readonly Option<string[]> _along = Define.List("--along", "EDGES", "Take this as the first route, and find its best repair.");
    private readonly Option<string> _actual = Define.Text("--actual", "COLUMN", "With --along, instead of --upper: the costs that came true.");
    private readonly Option<Neighbourhood?> _neighbourhood =
        Define.Choice("--neighbourhood", "Count the edges that are added, those that are dropped, or both. Default: inclusion.", Neighbourhoods);
    private readonly Option<RecoveryMethod?> _method =
        Define.Choice("--method", $"Default: auto. Only general allows cycles; it stops after {DefaultSeconds} s unless --time-limit is given.", Methods);

    public RecoverCommand()
        : base("recover", "The best route to choose now, when a few of its edges may be changed once the costs are known.", ".csv", ".json")
    {
        _changes.Required = true;
        _trip.AddTo(this, _changes, _upper, _nominal, _deviation, _neighbourhood, _method, _along, _actual);
        AddCommonOptions();

        // The first stage's costs are this command's weights.
        var first = Named("--weight");
        first.Aliases.Add("--first");
        (first.Description, first.HelpName) = ("The first stage's costs, which are known now. Default: first.", "COLUMN");
        Options.Remove(first);
        Options.Insert(Options.IndexOf(_upper), first);
    }

    protected override Report Run(Invocation invocation)
    {
        invocation.RefuseTogether(_upper, _nominal, _deviation, _actual);
        invocation.RefuseTogether(_actual, _nominal, _deviation);
        if (invocation.Has(_actual) && !invocation.Has(_along))
            throw new UsageException("--actual needs --along: the first route is chosen before the costs come true.");
        var trip = _trip.Load(invocation);
        var second = SecondStage(invocation, trip.Network);
        var graphs = StageGraphs.Of(trip.Graph, second);
        if (second.Scale.IsRounded || graphs.First.Scale.IsRounded || graphs.Second.Scale.IsRounded)
            invocation.Note($"Costs were rounded to multiples of {graphs.First.Scale.Tick}, so that their sums are exact.");
        int[]? along = invocation.Has(_along) ? IdList.Route(invocation, _along, trip) : null;
        invocation.StartSolving();

        var neighbourhood = invocation.Get(_neighbourhood) ?? Neighbourhood.Inclusion;
        var routes = RecoverableRoutes.BetweenAny(graphs.First, graphs.Second, trip.Source, trip.Targets, new RecoveryOptions(trip.Options) {
            Cancellation = default,
            Neighbourhood = neighbourhood,
            Method = invocation.Get(_method) ?? RecoveryMethod.Auto,
            TimeLimit = invocation.TimeLimit,
        });
        if (routes.Method == RecoveryMethod.General && !invocation.Has(Named("--time-limit")))
            routes.TimeLimit = TimeSpan.FromSeconds(DefaultSeconds);
        var range = invocation.Get(_changes)!.Value;
        var plans = along is null ? routes.Plans(range.Fewest, range.Most) : routes.Repairs(along, range.Fewest, range.Most);
        return new RecoverReport(trip, graphs, range, plans)
        {
            Method = Methods.Single(method => method.Value == routes.Method).Word,
            Neighbourhood = neighbourhood,
            IsRepair = along is not null,
            IsWorstCase = !invocation.Has(_actual),
        };
    }

    private static ChangeRange? ParseRange(string text)
    {
        string[] ends = text.Split("..");
        static int? Count(string digits) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : null;
        return ends.Length <= 2 && Count(ends[0]) is { } fewest && Count(ends[^1]) is { } most && most - fewest is >= 0 and < RecoverableRoutes.MaxRange
            ? new ChangeRange(fewest, most, IsRange: ends.Length == 2)
            : null;
    }

    private Option Named(string name) => Options.Single(option => option.Name == name);

    private Graph SecondStage(Invocation invocation, Network network)
    {
        Graph By(string name, string? deviation = null)
        {
            invocation.SecondWeight = deviation is null ? name : $"{name} + {deviation}";
            return network.GraphBy(name, deviation);
        }

        if ((invocation.Get(_upper) ?? invocation.Get(_actual)) is { } column)
            return By(column);
        if (invocation.Has(_nominal) || invocation.Has(_deviation) || (!network.HasColumn("upper") && network.HasColumn("deviation")))
            return By(invocation.Get(_nominal) ?? "nominal", invocation.Get(_deviation) ?? "deviation");
        return network.HasColumn("upper")
            ? By("upper")
            : throw new UsageException($"{network.Name}: there is no column \"upper\". Name the second stage's costs with --upper, or with --nominal and --deviation.");
    }
}
