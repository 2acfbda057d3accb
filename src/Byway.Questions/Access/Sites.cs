using Byway.Formats;

namespace Byway.Questions;

/// <summary>A file of places or of facilities, and where each joins the network.</summary>
internal sealed class Sites
{
    private static readonly string[] PopulationNames =
    [
        "population",
        "pop",
        "people",
        "inhabitants",
        "residents",
        "total_population",
        "total_pop",
        "pop_total",
    ];

    private readonly string[] _nodeNames;

    private Sites(PointLayer layer, string[] nodeNames)
    {
        Layer = layer;
        _nodeNames = nodeNames;
    }

    /// <summary>The file is read before the roads are divided at its points, and looked up afterwards.</summary>
    public static Syntax<Sites> Syntax { get; } =
        new(ParameterKind.File, "FILE", "the path of a file")
        {
            NodesAmong = names => Read(names)._nodeNames,
            Resolve = names => Read(names).LookUp(names.Request, names.Network),
        };

    public PointLayer Layer { get; }

    public int Count => Layer.Count;

    public int[] Nodes { get; private set; } = [];

    /// <summary>How far each lies from its node; null for one that is given by its node.</summary>
    public double?[] Metres { get; private set; } = [];

    /// <summary>Those whose names are words, and so tell a person where they are.</summary>
    public IEnumerable<Landmark> Landmarks =>
        Nodes
            .Select((node, site) => new Landmark(node, Layer.NameOf(site) ?? ""))
            .Where(landmark => landmark.Name.Count(char.IsLetter) > landmark.Name.Count(char.IsDigit));

    /// <summary>Its own name, or else its node as the file has it, or else its feature's id.</summary>
    public string NameOf(int site) =>
        Layer.NameOf(site) ?? (Metres[site] is null ? _nodeNames[site] : Layer.File.IdOf(site));

    /// <summary>Null if the file has none, so that each counts 1.</summary>
    public Length[]? Populations(Request request)
    {
        var file = Layer.File;
        if (PopulationColumn(request) is not { } column)
        {
            request.Note(
                $"{file.Name} has no column \"population\", so each place counts 1. "
                    + $"{AccessQuestion.Population} names another column."
            );
            return null;
        }

        Length Read(int place)
        {
            if (!column.Has(place))
                return 1;
            if (column.Read(place, out var people) != Reading.Number)
                throw file.Error(place, ColumnValues.WhyNoNumber("population", column, place));
            return people >= 0 && people.IsFinite
                ? people
                : throw file.Error(place, $"a population must be finite and not negative, and this is {people}");
        }

        Layer.SettleThousands(column);
        Length[] populations = [.. Enumerable.Range(0, Count).Select(Read)];
        if (Enumerable.Range(0, Count).Where(place => !column.Has(place)).ToList() is [_, ..] blank)
        {
            request.Note(
                $"{file.Name}: a place with no population counts 1. "
                    + $"That is so for {Prose.Some(blank.Select(NameOf), blank.Count)}."
            );
        }
        return populations;
    }

    /// <summary>Null if there is none, and none was asked for.</summary>
    public Formats.Column? PopulationColumn(Request request)
    {
        var file = Layer.File;
        if (request.Get(AccessQuestion.Population) is not { } name)
            return file.Columns.FindAny(PopulationNames);
        return file.Columns.Find(name)
            ?? throw new Refusal(
                $"{AccessQuestion.Population}: {file.Name} has no column {name.Quoted()}. It has {file.ListedColumns}.",
                RefusalKind.NotFound
            );
    }

    private static Sites Read(NameList names)
    {
        var request = names.Request;
        string path = names.Texts[0];
        return request.ReadOnce(path, () =>
        {
            var layer = PointLayer.Read(path, request.Cancellation);
            if (layer.Count == 0)
                throw new NetworkFormatException(layer.File.Name, "it has no rows");
            foreach (var note in layer.File.Layer.Notes)
                request.Note($"{layer.File.Name}: {note}");
            return new Sites(layer, layer.NodeNames(names.Network, request.Note));
        });
    }

    private Sites LookUp(Request request, Network network)
    {
        (int Node, double? Metres) Find(int site)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            try
            {
                return network.FindQuietly(_nodeNames[site]);
            }
            catch (BywayException failure)
            {
                string name = Layer.NameOf(site) is { } own ? $" ({own.Shortened(80)})" : "";
                string cure =
                    Snapper.PlaceIn(_nodeNames[site]) is null || network.ToDegrees is null
                        ? ""
                        : " Move the point or delete it, or use a network that reaches it.";
                throw new Refusal($"{Layer.File.Locate(site)}{name}: {failure.Wording}{cure}", RefusalKind.NotFound);
            }
        }

        if (Nodes.Length > 0)
            return this;
        var found = Enumerable.Range(0, Count).Select(Find).ToList();
        Nodes = [.. found.Select(site => site.Node)];
        Metres = [.. found.Select(site => site.Metres)];
        NoteFar(request);
        return this;
    }

    private void NoteFar(Request request)
    {
        var far = Enumerable
            .Range(0, Count)
            .Where(site => Metres[site] > 1000 * Network.NotableKilometres)
            .OrderByDescending(site => Metres[site])
            .ToList();
        if (far.Count == 0)
            return;
        var named = far.Select(site =>
            $"{NameOf(site).Shortened(80)} ({Snapper.Distance(Metres[site]!.Value / 1000)})"
        );
        request.Note(
            $"{Layer.File.Name}: {far.Count:N0} of {Count:N0} join the network over "
                + $"{Snapper.Distance(Network.NotableKilometres)} away, and that way is not counted: "
                + $"{Prose.Some(named, far.Count)}."
        );
    }
}
