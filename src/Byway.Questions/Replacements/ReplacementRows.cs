namespace Byway.Questions;

/// <summary>A set of failures, with the route that replaces it if that was asked for.</summary>
internal readonly record struct ReplacementRow(Replacement Failure, Route? Route);

/// <summary>
/// The rows of <c>replace</c>. They are streamed to a file, and held for a library, which reads by column.
/// </summary>
internal sealed class ReplacementRows
{
    private readonly Request _request;

    // What the last whole pass has seen, so that the summary after a file needs no second one.
    private ReplacementTally? _tally;

    public ReplacementRows(Request request, ReplacementRoutes routes, ReplacementOptions options, bool withRoutes)
    {
        _request = request;
        Routes = routes;
        Options = options;
        WithRoutes = withRoutes;
        Held = request.Streams ? null : new HeldReplacements(routes, options.Failures);
    }

    public ReplacementRoutes Routes { get; }

    public ReplacementOptions Options { get; }

    public bool WithRoutes { get; }

    public HeldReplacements? Held { get; }

    public Outcome Outcome => Routes.Route is null ? Outcome.Unreachable : Outcome.Optimal;

    public bool IsOneEdge => Options is { Failing: FailureKind.Edge, Failures: 1, RiskGroups: null };

    /// <summary>Single failures and pairs are solved at once; larger sets and routes as they are read.</summary>
    public bool IsStreamed => Held is null && (Options.Failures > 2 || WithRoutes);

    public bool WasCutShort { get; private set; }

    public ReplacementTally Tally
    {
        get
        {
            if (_tally is null)
                _ = Read(unfold: false).Count();
            return _tally!;
        }
    }

    public Step StepOf(Replacement failure) => Step.On(Routes.Route!, failure.Position);

    /// <summary>
    /// Ends early, and says so, at the time limit: an answer that is half written must still be closed.
    /// </summary>
    public IEnumerable<ReplacementRow> Read(bool unfold)
    {
        var tally = new ReplacementTally();
        var rows = (Held ?? Routes.Replacements).Select(failure => new ReplacementRow(
            failure,
            unfold ? Routes.RouteOf(failure) : null
        ));
        using var reader = rows.GetEnumerator();
        while (MoveNextInTime(reader))
        {
            tally.Add(reader.Current.Failure);
            yield return reader.Current;
        }
        _tally = tally;
    }

    private bool MoveNextInTime(IEnumerator<ReplacementRow> reader)
    {
        try
        {
            return reader.MoveNext();
        }
        catch (OperationCanceledException) when (_request.IsOutOfTime)
        {
            WasCutShort = true;
            return false;
        }
    }
}

/// <summary>What a summary says of the rows.</summary>
internal sealed class ReplacementTally
{
    private const int WorstKept = 10;

    public long Count { get; private set; }

    /// <summary>How many leave no route.</summary>
    public long Cuts { get; private set; }

    public Replacement? FirstCut { get; private set; }

    /// <summary>The longest finite ones, longest first, and otherwise in the route's order.</summary>
    public List<Replacement> Worst { get; } = [];

    public void Add(Replacement failure)
    {
        Count++;
        if (!failure.Length.IsFinite)
        {
            Cuts++;
            FirstCut ??= failure;
        }
        else if (Worst.Count < WorstKept || failure.Length > Worst[^1].Length)
        {
            Insert(failure);
        }
    }

    private void Insert(Replacement failure)
    {
        Worst.Insert(Worst.FindLastIndex(other => other.Length >= failure.Length) + 1, failure);
        if (Worst.Count > WorstKept)
            Worst.RemoveAt(WorstKept);
    }
}
