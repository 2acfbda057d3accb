using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A GIS layer where a list is wanted: points for nodes, polygons for the edges that they touch.</summary>
/// <remarks>Lines, as a planner selects them from the network or from a result, name edges by their ids.</remarks>
internal sealed class LayerList
{
    private readonly LayerFile _file;
    private readonly PointLayer? _points;
    private readonly PolygonLayer? _polygons;

    // The places are needed before and after they divide the roads, and their notes only once.
    private List<ListEntry>? _places;

    /// <param name="input">The file.</param>
    /// <param name="kind">What the list names.</param>
    public LayerList(Input input, ListOf kind)
    {
        Kind = kind;
        var wish = kind == ListOf.Nodes ? new LayerWish(PartKind.Point, input.Part) : PolygonLayer.Wish(input);
        _file = LayerFile.Read(input, wish);
        if (kind == ListOf.Nodes)
            _points = new PointLayer(_file);
        else if (_file.Layer.Shapes.Has(PartKind.Shell) || !_file.Layer.Shapes.Has(PartKind.Line))
            _polygons = new PolygonLayer(_file);
        else if (_file.UnusedPart is { } part)
            throw input.Error($"there is no layer {part.Quoted()}");
    }

    public ListOf Kind { get; }

    /// <summary>Whole sentences about the reading.</summary>
    public IEnumerable<Message> Notes => _file.Layer.Notes.Select(Message (note) => $"{_file.Name}: {note}");

    /// <summary>The columns by which lines may name the network's edges, the likeliest first.</summary>
    public static string[] IdColumns(Network network) =>
        [
            "byway_edge",
            "edge",
            network.Data.Layer?.IdColumn ?? "feature",
            "edge_id",
            "link_id",
            "id",
            "way",
            "way_id",
            "osm_id",
        ];

    /// <summary>
    /// Each place, which a map or a layer can make a node of. Edges are found only in the network that has those.
    /// </summary>
    public List<ListEntry> Places(Request request, Network network)
    {
        if (_points is null)
            return [];
        ListEntry Entry(string name, int place) =>
            new(
                _points.NameOf(place) is { } own ? $"{_file.Locate(place)} ({own.Shortened(80)})" : _file.Locate(place),
                name,
                _points.NameOf(place)
            );
        return _places ??= [.. _points.NodeNames(network, request.Note).Select(Entry)];
    }

    /// <param name="parameter">Whose list this is.</param>
    /// <param name="request">Is told what was found.</param>
    /// <param name="network">After any places have divided its roads.</param>
    public List<ListEntry> Entries(Parameter parameter, Request request, Network network)
    {
        if (_points is not null)
            return Places(request, network);
        return _polygons is null ? Lines(network) : Touched(_polygons, parameter, request, network);
    }

    private List<ListEntry> Lines(Network network)
    {
        string[] names = IdColumns(network);
        if (_file.Columns.FindAny(names) is not { } ids)
        {
            throw new NetworkFormatException(
                _file.Name,
                $"lines name edges by their ids, in a column \"edge\" or {names[2].Quoted()}, and there is none. "
                    + $"Add one, or give polygons"
            );
        }
        ListEntry Entry(int line) =>
            new(
                _file.Locate(line),
                ids.Text(line) ?? throw _file.Error(line, $"it has no id (column {ids.Name.Quoted()})")
            );
        return [.. Enumerable.Range(0, _file.Layer.Count).Select(Entry)];
    }

    private List<ListEntry> Touched(PolygonLayer polygons, Parameter parameter, Request request, Network network)
    {
        var touches = polygons
            .Touches(network, request.Note, request.Cancellation)
            .DistinctBy(touch => touch.Edge)
            .ToList();
        bool spares = (parameter == Trips.ClosedEdges || parameter == Slowdown.Edges) && !Trips.ClosesBridges(request);
        int spared = spares ? touches.RemoveAll(touch => touch.IsBridgeOrTunnel) : 0;
        string sparing = Prose.Count(spared, "edge");
        Message rest =
            spared == 0
                ? ""
                : (Message)$" That leaves out {sparing} on bridges and in tunnels, which {Trips.CloseBridges} adds.";
        Message doubt = touches.Count + spared == 0 ? " Check that the two layers overlap." : "";
        request.Note(
            $"{parameter}: the polygons of {_file.Name} cover {Prose.Count(touches.Count, "edge")}.{rest}{doubt}"
        );
        string[] scenarios = [.. polygons.Features.Select(polygons.NameOf).OfType<string>().Distinct()];
        if (scenarios.Length > 1 && _file.Columns.Find("scenario") is not null)
        {
            request.Note(
                $"The scenarios {scenarios.Select(name => name.Quoted()).Listed(5)} count together. "
                    + $"For one alone, write {Workbook.SheetMark} and its name after the file's."
            );
        }
        return touches.ConvertAll(touch => new ListEntry(_file.Locate(touch.Feature), network.EdgeId(touch.Edge)));
    }
}
