using Byway.Formats;

namespace Byway.Cli;

/// <summary>Turns a failure that the user can mend into a message in the file's own names.</summary>
internal static class Explanation
{
    /// <summary>Null for any other exception, such as a fault in the program.</summary>
    public static string? Of(Exception failure, Network? network) => failure switch
    {
        ReaderGoneException => null,
        AggregateException { InnerException: { } inner } => Of(inner, network),
        EdgeException error when network is not null => $"{network.Locate(error.Edge)}: edge {new Words(network).Edge(error.Edge)}: {error.Reason}.",
        NegativeCycleException error when network is not null =>
            $"The network has a negative cycle, so no route is shortest: {new Words(network).Nodes(error.Cycle, int.MaxValue)}, " +
            $"by edges {string.Join(", ", error.Cycle.Edges.Select(network.EdgeId))}, of length {error.Cycle.Length}.",
        BywayException error => error.Wording.On(Surface.CommandLine),
 IOException or UnauthorizedAccessException => failure.Message,
        OutOfMemoryException => "There is not enough memory for this network and question.",
        _ => null,
    };
}
