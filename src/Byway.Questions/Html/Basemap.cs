using Byway.Formats;

namespace Byway.Questions;

/// <summary>What lets a reader find the way on a map: names, the classes of roads, settlements and water.</summary>
internal sealed class Basemap(Trip trip, MapLines map, JsonOutput json)
{
    private const int MaxNamedNodes = 3_000;
    private const int MaxNamedEdges = 60;

    private Network Network => trip.Network;

    public void Write()
    {
        WriteLabels("nodeLabels", NodeLabels());
        WriteLabels("edgeLabels", EdgeLabels());
        WriteStreets();
        json.Field("roadClasses", string.Concat(map.BackgroundEdges.Select(ClassOf)));

        var extract = Network.Data.Map?.Extract;
        json.Objects("settlements", extract?.Settlements.OrderBy(Prominence).ToList() ?? [], settlement =>
            json.Field("line", map.Add([settlement.Centre]))
                .Field("text", settlement.Name)
                .Field("rank", Prominence(settlement))
        );
        json.Objects("waters", extract?.Waters.Lines() ?? [], water =>
            json.Field("line", map.Add(water.Points)).Field("kind", water.Kind.ToString().ToLowerInvariant())
        );
    }

    private static int Prominence(Settlement settlement) =>
        settlement.Kind switch
        {
            SettlementKind.City => 0,
            SettlementKind.Town => 1,
            SettlementKind.Village or SettlementKind.Suburb => 2,
            _ => 3,
        };

    /// <summary>0 is a zone connector, 1 a lane, 2 a street or other edge, 3 a through road, 4 a main one.</summary>
    private int ClassOf(int edge)
    {
        if (trip.IsConnector(edge))
            return 0;
        return Network.Streets?.ClassOf(edge) switch
        {
            null => 2,
            { Rank: var rank } when rank >= RoadClass.Primary.Rank => 4,
            { Rank: var rank } when rank > RoadClass.Residential.Rank => 3,
            { Rank: var rank } => rank == RoadClass.Residential.Rank ? 2 : 1,
        };
    }

    /// <summary>Each line has the position of its name and of its number among the texts, where 0 is none.</summary>
    private void WriteStreets()
    {
        var positions = new Dictionary<string, int> { [""] = 0 };
        int PositionOf(string? text) =>
            positions.TryAdd(text ?? "", positions.Count) ? positions.Count - 1 : positions[text ?? ""];

        var edges = trip.Names.Directions is null ? [] : map.BackgroundEdges;
        json.Array("streetNames", edges, edge => json.Value(PositionOf(Network.EdgeName(edge))));
        json.Array("streetNumbers", edges, edge => json.Value(PositionOf(Network.Streets!.NumberOf(edge))));
        json.Array("streetTexts", positions.OrderBy(entry => entry.Value), entry => json.Value(entry.Key));
    }

    private IEnumerable<(int Line, string Text)> NodeLabels()
    {
        int count = Network.NodeCount <= MaxNamedNodes && !trip.Names.IsMap ? Network.NodeCount : 0;
        return Enumerable.Range(0, count).Select(node => (map.Line(Part.Node(node)), trip.Names.Node(node)));
    }

    private IEnumerable<(int Line, string Text)> EdgeLabels()
    {
        bool areNamed = Network.EdgeCount <= MaxNamedEdges && trip.Names.Directions is null;
        var edges = Enumerable.Range(0, areNamed ? Network.EdgeCount : 0);
        var idsByLine = edges.GroupBy(edge => map.Line(Part.Edge(edge)), Network.EdgeId);
        return idsByLine.Select(ids => (ids.Key, string.Join(", ", ids)));
    }

    private void WriteLabels(string name, IEnumerable<(int Line, string Text)> labels) =>
        json.Objects(name, labels.Where(label => label.Line >= 0), label =>
            json.Field("line", label.Line).Field("text", label.Text)
        );
}
