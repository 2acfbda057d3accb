using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Looks up a list of edges. One that was made in a GIS holds footpaths too, which have no edges.</summary>
internal sealed class EdgeFinder(Network network)
{
    private readonly List<string> _passedOver = [];

    /// <inheritdoc cref="Network.FindEdges"/>
    public IReadOnlyList<int> Find(string id)
    {
        if (network.Data.Map?.IsWayWithoutEdges(id) != true)
            return network.FindEdges(id);
        _passedOver.Add(id);
        return [];
    }

    /// <summary>Tells of any ways that were passed over.</summary>
    public void Note(Request request, Message list)
    {
        string[] ways = [.. _passedOver.Distinct()];
        if (ways.Length > 0)
        {
            request.Note(
                $"{list} names {Prose.Count(ways.Length, "way")} that cars cannot use anyway: "
                    + $"{Prose.Some(ways, ways.Length)}."
            );
        }
    }
}
