using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Who travels on a GMNS network, and so which links and movements are open.</summary>
internal sealed class GmnsMode
{
    private const string Everyone = "all";

    // The specification leaves the names of uses to each network. These are the usual ones.
    private static readonly string[] Car = ["car", "auto", "sov", "drive", "vehicle", "motorvehicle"];
    private static readonly string[] Walk = ["walk", "ped", "pedestrian", "foot"];
    private static readonly string[] Bike = ["bike", "bicycle", "cycle"];

    private readonly string? _asked;
    private readonly string[] _names;
    private readonly Dictionary<string, string[]> _groups = [];

    // The cells met so far, and whether each admits the traveller.
    private readonly TextSet _cells = new();
    private readonly List<bool> _admits = [];
    private readonly SortedSet<string> _usesMet = new(StringComparer.Ordinal);

    /// <param name="asked">Null for a car.</param>
    /// <param name="groups">The table <c>use_group</c>, if there is one.</param>
    public GmnsMode(string? asked, SideTable? groups)
    {
        _asked = asked;
        string key = ColumnNames.Key(asked ?? "car");
        _names = NamesOf(key);
        if (groups is null)
            return;
        if (groups.Find("usegroup") is not { } names || groups.Find("uses") is not { } uses)
            throw new NetworkFormatException(groups.Name, "it needs the columns \"use_group\" and \"uses\"");
        for (int row = 0; row < groups.RowCount; row++)
            _groups[ColumnNames.Key(names.Text(row) ?? "")] = UsesIn(uses.Text(row) ?? "");
    }

    /// <summary>True if it needs a lane, and goes at the links' free speed.</summary>
    public bool IsMotorised => _names != Walk && _names != Bike && _names is not ["rail" or "tram" or "ferry"];

    /// <summary>True if a cell of <c>allowed_uses</c> lets the traveller pass. An empty one lets everyone.</summary>
    public bool IsAdmittedBy(ReadOnlySpan<byte> cell)
    {
        int index = _cells.Add(cell);
        if (index == _admits.Count)
        {
            bool isEmpty = NumberText.Read(cell, Notation.Point, out _) == Reading.Missing && !cell.Is("none");
            var uses = isEmpty ? [] : WithMembers(UsesIn(cell.Decoded()));
            _usesMet.UnionWith(uses);
            _admits.Add(isEmpty || uses.Contains(Everyone) || uses.Overlaps(_names));
        }
        return _admits[index];
    }

    /// <summary>Closes the links that are for others, and to motor vehicles those without a lane.</summary>
    public void CloseLinks(NetworkData data)
    {
        var uses = data.Columns.Find("allowed_uses") as TextColumn;
        var lanes = data.Columns.Find("lanes");
        var isConnector = GmnsCentroids.Connectors(data);
        var closed = new bool[data.RowCount];
        for (int link = 0; link < data.RowCount; link++)
        {
            bool hasNoLane = lanes?.Read(link, out var count) == Reading.Number && count == 0 && !isConnector(link);
            closed[link] = (uses is not null && !IsAdmittedBy(uses[link])) || (hasNoLane && IsMotorised);
            data.HasUses |= hasNoLane;
        }
        data.ClosedRows = closed.Contains(true) ? closed : null;
    }

    /// <summary>
    /// Once links and movements are read: refuses a mode that the network lacks, and notes what is closed.
    /// </summary>
    public void Report(NetworkData data)
    {
        data.HasUses |= _usesMet.Count > 0;
        string who = (_asked ?? "car").Quoted();
        string uses = _usesMet.Count > 0 ? $"The network's uses are {_usesMet.Listed()}" : "The links have no lanes";
        bool isUsual = _names == Car || _names == Walk || _names == Bike;
        bool isRoadVehicle = _names[0] is "bus" or "truck" or "taxi" or "hov2" or "hov3";
        bool isKnown = isUsual || _usesMet.Contains(_names[0]) || (isRoadVehicle && _usesMet.Contains(Everyone));
        if (_usesMet.Count > 0 && !isKnown)
            throw new NetworkFormatException(data.Name, $"there is no use {who}. {uses}");
        int closed = data.ClosedRows?.AsSpan().Count(true) ?? 0;
        if (closed == 0)
            return;
        Message advice = $"Choose who travels with {LoadOption.Mode}";
        if (closed == data.RowCount)
            throw new NetworkFormatException(data.Name, $"no link is open to {who}. {uses}. {advice}");
        data.Note($"{closed} of the {data.RowCount} links {(closed == 1 ? "is" : "are")} closed to {who}. {advice}.");
    }

    private static string[] NamesOf(string key)
    {
        if (Array.Find([Car, Walk, Bike], names => names.Contains(key)) is { } usual)
            return usual;
        return key.StartsWith("hov", StringComparison.Ordinal) ? [key, .. Car] : [key];
    }

    // The specification has commas, and osm2gmns semicolons.
    private static string[] UsesIn(string cell) =>
        [.. cell.Split(',', ';', '|', ' ').Select(ColumnNames.Key).Where(use => use.Length > 0)];

    private HashSet<string> WithMembers(string[] uses)
    {
        var found = new HashSet<string>();
        var open = new Queue<string>(uses);
        while (open.TryDequeue(out string? use))
        {
            if (found.Add(use))
                Array.ForEach(_groups.GetValueOrDefault(use, []), open.Enqueue);
        }
        return found;
    }
}
