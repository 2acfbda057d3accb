using Byway.Formats;
using Byway.Prepared;

namespace Byway.Questions;

/// <summary>The question <c>prepare</c>.</summary>
public static class PrepareQuestion
{
    /// <summary>Builds the graph's index, which it keeps. The answer can be saved as a <c>.byway</c> file.</summary>
    public static readonly Question Question = new(
        "prepare",
        "Build an index for routes and distances, and store the network with it."
    )
    {
        Files = [PreparedFile.Extension],
        Solve = Solve,
    };

    private static Answer Solve(Request request)
    {
        var subject = NetworkSubject.Of(request);
        var graph = subject.Graph;
        request.Listener?.Stage("Preparing");
        var index = GraphIndex.Of(graph);
        bool isIndexed = index.Build(Common.PoolOf(request));
        return new Answer(request, Outcome.Optimal, () => new PrepareReport(request, subject, isIndexed))
            .Add("nodes", Holds.Count, graph.NodeCount)
            .Add("edges", Holds.Count, graph.EdgeCount)
            .Add("indexed", Holds.Truth, isIndexed)
            .Add("links", Holds.Count, index.Shortcuts?.Uppers.Length ?? 0);
    }

    private sealed class PrepareReport(Request request, NetworkSubject subject, bool isIndexed) : Report
    {
        public override void Summarise(Summary summary)
        {
            var graph = subject.Graph;
            string size = $"{Prose.Count(graph.NodeCount, "node")} and {Prose.Count(graph.EdgeCount, "edge")}";
            string reason = graph.FirstNegativeEdge >= 0 ? "a weight is negative" : "no few nodes cut it in parts";
            summary.Line(
                isIndexed
                    ? $"Indexed {size}."
                    : $"This network of {size} gets no index, since {reason}. Questions search it as it is."
            );
            if (request.Streams && !request.Has(Common.Out))
                summary.Line($"Nothing was kept. {Common.Out} FILE{PreparedFile.Extension} stores it.");
        }

        public override bool Write(string extension, Stream stream)
        {
            if (extension == PreparedFile.Extension)
                PreparedFile.Write(subject.Network, subject.Graph, stream);
            return extension == PreparedFile.Extension;
        }
    }
}
