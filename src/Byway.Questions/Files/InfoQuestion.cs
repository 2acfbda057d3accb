using Byway.Formats;

namespace Byway.Questions;

/// <summary>The question <c>info</c>.</summary>
public static class InfoQuestion
{
    /// <summary>What was read from a file.</summary>
    public static readonly Question Question = new("info", "What was read from the file?")
    {
        Files = [".json", ".geojson"],
        Subject = NetworkFile.Kind with
        {
            Help = "The network's file or a GTFS feed, or - for a network on standard input.",
            Read = (request, path, content) =>
                (content is null && FeedFiles.AreAt(path) ? FeedSubject.Kind : NetworkFile.Kind).Read(
                    request,
                    path,
                    content
                ),
        },
        Solve = request =>
            request.Subject is FeedSubject { Feed: var feed } ? new FeedInfo(feed).Answer(request) : Solve(request),
    };

    /// <summary>Each field is worked out when it is read, since a library may want only the counts.</summary>
    internal static Answer Solve(Request request)
    {
        var subject = NetworkSubject.Of(request);
        var facts = new FileFacts(subject, request.Timed);
        if (request.Streams)
        {
            // Choosing the weight and building the graph is loading, and has notes of its own.
            _ = facts.WeightFault;
            request.TellSubjectNotes();
            request.Listener?.StartSolving();
        }

        var answer = new Answer(request, Outcome.Optimal, () => new InfoReport(facts, facts.Structure));
        AddStructure(answer, facts);
        AddColumns(answer, facts);
        if (subject.HasFile && subject.Network.Data.Map is { HasCounts: true } map)
            new MapCounts(map).AddTo(answer);
        facts.Layer?.AddTo(answer);
        return AddRestrictions(answer, facts);
    }

    private static void AddStructure(Answer answer, FileFacts facts) =>
        answer
            .AddLazy("format", Holds.Text, () => facts.Network.Format)
            .AddLazy("directed", Holds.Truth, () => facts.Network.IsDirected)
            .AddLazy("nodes", Holds.Count, () => facts.Network.NodeCount)
            .AddLazy("edges", Holds.Count, () => facts.Network.EdgeCount)
            .AddLazy("two_way_edges", Holds.Count, () => facts.Structure.TwoWayEdges)
            .AddLazy("parallel_edges", Holds.Count, () => facts.Structure.ParallelEdges)
            .AddLazy("loops", Holds.Count, () => facts.Structure.Loops)
            .AddLazy("components", Holds.Count, () => facts.Structure.Components)
            .AddLazy("largest_component", Holds.Count, () => facts.Structure.LargestComponent)
            .AddLazy("strong_components", Holds.Count, () => facts.Structure.StrongComponents)
            .AddLazy("largest_strong_component", Holds.Count, () => facts.Structure.LargestStrongComponent)
            .AddLazy("bridges", Holds.Count, () => facts.Structure.Bridges);

    private static void AddColumns(Answer answer, FileFacts facts) =>
        answer
            .AddLazy("weight", Holds.Text, () => facts.WeightFault is null ? facts.Weight?.Name : null)
            .AddLazy("unit", Holds.Text, () => facts.Weight?.Unit)
            .AddLazy("rounded_to", Holds.Number, () => facts.RoundedTo)
            .AddLazy("weight_columns", Holds.Texts, () => facts.WeightColumns)
            .AddLazy("columns", Holds.Texts, () => facts.Columns)
            .AddLazy("nodes_with_coordinates", Holds.Count, () => facts.Data.Coordinates?.KnownCount ?? 0)
            .AddLazy("zones", Holds.Count, () => facts.Zones)
            .AddLazy("no_through_nodes", Holds.Count, () => facts.NoThroughNodes)
            .AddLazy("demands", Holds.Count, () => facts.Data.Demands.Count)
            .AddLazy("notes", Holds.Texts, () => answer.Notes.ToArray());

    private static Answer AddRestrictions(Answer answer, FileFacts facts)
    {
        TurnRestrictions Restrictions() => facts.Network.Restrictions ?? new TurnRestrictions(0);

        Table Skipped() =>
            new Table<(string Id, SkipReason Reason)>(answer.Request, Restrictions().Skipped)
                .Add("id", Holds.Text, skipped => skipped.Id)
                .Add("reason", Holds.Text, skipped => InfoReport.Reason(skipped.Reason).Name);

        return answer
            .AddLazy("restrictions", Holds.Count, () => Restrictions().Listed)
            .AddLazy("restrictions_applied", Holds.Count, () => Restrictions().Applied)
            .AddLazy("restrictions_skipped", Holds.Count, () => Restrictions().Skipped.Count)
            .AddLazy("skipped", Holds.Table, () => Skipped());
    }
}
