using System.Globalization;
using System.Text.RegularExpressions;
using Byway.Formats;

namespace Byway.Questions;

/// <summary>Reads scenarios from a table of edges or from a layer of polygons. A row is part of one scenario.</summary>
internal sealed partial class ScenarioFile
{
    private const string Years = "(?<years>[1-9][0-9]{0,2},000|[1-9][0-9]{0,5})";

    private readonly Request _request;
    private readonly LayerFile _file;
    private readonly Formats.Column? _names;
    private readonly Formats.Column? _factors;
    private readonly Formats.Column? _periods;
    private readonly Formats.Column? _hazards;
    private readonly Formats.Column? _edges;
    private readonly OrderedDictionary<string, Disruption> _scenarios = new(StringComparer.OrdinalIgnoreCase);

    private ScenarioFile(Request request, LayerFile file, Network network)
    {
        _request = request;
        _file = file;
        // A table of edges may well have a column with the names of their streets.
        _names = HasPolygons
            ? file.Columns.FindAny("scenario", "event", "name")
            : file.Columns.FindAny("scenario", "event");
        _factors = file.Columns.FindAny("factor", "slow_factor", "delay_factor", "time_factor");
        // A Shapefile cuts names to ten letters.
        _periods = file.Columns.FindAny("return_period", "return_per", "return_period_years", "ret_per", "rp");
        _hazards = file.Columns.Find("hazard");
        _edges = HasPolygons ? null : file.Columns.FindAny([.. LayerList.IdColumns(network), "link"]);
    }

    private bool HasPolygons => _file.Layer.Shapes.Has(PartKind.Shell);

    /// <summary>In the order in which the file first names them.</summary>
    public static Disruption[] Read(Request request, string path, Network network)
    {
        var file = request.ReadOnce(path, () =>
            Input.Read(path, input => LayerFile.Read(input, PolygonLayer.Wish(input)), request.Cancellation)
        );
        foreach (var note in file.Layer.Notes)
            request.Note($"{file.Name}: {note}");
        if (file.Layer.Count == 0)
            throw new NetworkFormatException(file.Name, "it has no rows, and so no scenario");
        var reader = new ScenarioFile(request, file, network);
        if (reader.HasPolygons)
            reader.ReadPolygons(network);
        else
            reader.ReadEdges(network);
        reader.InferPeriods();
        reader.NoteDoubts();
        return [.. reader._scenarios.Values];
    }

    [GeneratedRegex(
        $"(?<![0-9.,]){Years}[-_ ]?(years?|yr)(?![a-z])|(?<![a-z0-9])(RP[-_ ]?|1[-_ ]in[-_ ]){Years}(?![0-9.,])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PeriodInName();

    private void ReadPolygons(Network network)
    {
        var polygons = new PolygonLayer(_file);
        var rows = polygons.Features.ToDictionary(
            row => row,
            row => (Scenario: ScenarioOf(row), Factor: FactorOf(row))
        );
        var touches = polygons.Touches(network, _request.Note, _request.Cancellation);
        bool spares = !Trips.ClosesBridges(_request);
        var spared = new HashSet<int>();
        foreach (var (edge, row, isBridgeOrTunnel) in touches)
        {
            if (spares && isBridgeOrTunnel)
                spared.Add(edge);
            else
                rows[row].Scenario.Add(edge, rows[row].Factor);
        }
        if (spared.Count > 0)
        {
            _request.Note(
                $"The polygons of {_file.Name} also cover {Prose.Count(spared.Count, "edge")} on bridges and in "
                    + $"tunnels. They stay open, unless there is {AccessQuestion.CloseBridges}."
            );
        }
        if (touches.Count == 0)
            _request.Note($"No polygon of {_file.Name} touches an edge. Check that the two layers overlap.");
    }

    private void ReadEdges(Network network)
    {
        if (_edges is not { } ids)
        {
            throw new NetworkFormatException(
                _file.Name,
                $"scenarios are polygons, or rows with the columns \"scenario\" and \"edge\". "
                    + $"The columns are {_file.ListedColumns}"
            );
        }

        bool Counts(int row) =>
            _file.UnusedPart is not { } only || only.Equals(_names?.Text(row), StringComparison.OrdinalIgnoreCase);
        var finder = new EdgeFinder(network);
        foreach (int row in Enumerable.Range(0, _file.Layer.Count).Where(Counts))
        {
            var scenario = ScenarioOf(row);
            var factor = FactorOf(row);
            string id = ids.Text(row) ?? throw _file.Error(row, $"it names no edge (column {ids.Name.Quoted()})");
            foreach (int edge in NameList.At(_file.Locate(row), () => finder.Find(id)))
                scenario.Add(edge, factor);
        }
        finder.Note(_request, _file.Name);
        if (_scenarios.Count == 0)
            throw new NetworkFormatException(_file.Name, $"no scenario is called {_file.UnusedPart!.Quoted()}");
    }

    private Disruption ScenarioOf(int row)
    {
        double? period = PeriodOf(row);
        string? hazard = _hazards?.Text(row);
        string name = _names is null ? NameFrom(hazard, period) : _names.Text(row) ?? throw Unnamed(row);
        if (!_scenarios.TryGetValue(name, out var scenario))
            _scenarios[name] = scenario = new Disruption(name);
        if ((scenario.ReturnPeriod ??= period) != (period ?? scenario.ReturnPeriod))
        {
            throw _file.Error(
                row,
                $"scenario {name.Quoted()} has the return period {period} here, and {scenario.ReturnPeriod} above. "
                    + $"Give each return period a name of its own"
            );
        }
        if ((scenario.Hazard ??= hazard) != (hazard ?? scenario.Hazard))
            throw _file.Error(row, $"scenario {name.Quoted()} has another hazard above. Give each a name of its own");
        return scenario;
    }

    private NetworkFormatException Unnamed(int row) =>
        _file.Error(row, $"it names no scenario. Fill in the column {_names!.Name.Quoted()}");

    /// <summary>For a file without names: "river 100-year", or else what the file is called.</summary>
    private string NameFrom(string? hazard, double? period) =>
        $"{hazard} {(period is null ? "" : $"{period}-year")}".Trim() is { Length: > 0 } name
            ? name
            : _file.Layer.Name ?? Path.GetFileNameWithoutExtension(_file.Name);

    /// <summary>Infinite for a closure.</summary>
    private Length FactorOf(int row)
    {
        if (_factors?.Text(row) is not { } text || text.Equals("closed", StringComparison.OrdinalIgnoreCase))
            return Length.Infinite;
        if (_factors.Read(row, out var factor) != Reading.Number)
            throw _file.Error(row, ColumnValues.WhyNoNumber("factor", _factors, row));
        return factor > 0
            ? factor
            : throw _file.Error(
                row,
                $"a factor multiplies the weight, and must be above 0. To close the edge, leave it empty"
            );
    }

    private double? PeriodOf(int row)
    {
        if (_periods?.Has(row) != true)
            return null;
        if (_periods.Read(row, out var years) != Reading.Number)
            throw _file.Error(row, ColumnValues.WhyNoNumber("return period", _periods, row));
        return years >= 1 && years.IsFinite
            ? years.ToDouble()
            : throw _file.Error(
                row,
                $"a return period is 1 or more years, and this is {years}. A chance of 0.01 a year is 100"
            );
    }

    /// <summary>Tells of what the user may have meant otherwise.</summary>
    private void NoteDoubts()
    {
        // Without a column of factors, a depth or a speed may well have been meant as one.
        static bool MayBeSeverity(Formats.Column column) =>
            ColumnNames
                .WordsOf(column.Name)
                .Intersect(["depth", "factor", "speed", "delay"], StringComparer.OrdinalIgnoreCase)
                .Any();
        bool areMerged = _names is null && _periods is null && _hazards is null && _file.Layer.Count > 1;
        var unused = _file
            .Columns.Except([_names, _factors, _periods, _hazards, _edges])
            .OfType<Formats.Column>()
            .ToList();
        if (areMerged && unused.Count > 0)
        {
            _request.Note(
                $"{_file.Name} has no column \"scenario\", so all its {_file.Layer.Count:N0} rows are one. "
                    + $"These columns are not used: {unused.Select(column => column.Name.Quoted()).Listed()}."
            );
        }
        if (_factors is null && unused.Find(MayBeSeverity) is { } severity)
        {
            _request.Note(
                $"{_file.Name}: the column {severity.Name.Quoted()} is not used, and every row closes its edges. "
                    + $"A column \"factor\" slows them instead."
            );
        }
        if (_scenarios.Values.Any(scenario => scenario.Factors.Values.Any(factor => factor < 1)))
            _request.Note($"{_file.Name}: a factor below 1 makes an edge quicker. Half the speed is a factor of 2.");
    }

    /// <summary>Flood maps are commonly known by their return periods alone: "100-year", "1 in 100", "RP100".</summary>
    private void InferPeriods()
    {
        var matches = _scenarios
            .Values.Select(scenario => (scenario, Found: PeriodInName().Matches(scenario.Name)))
            .ToList();
        if (_periods is not null || !matches.TrueForAll(match => match.Found.Count == 1))
            return;
        foreach (var (scenario, found) in matches)
        {
            scenario.ReturnPeriod = double.Parse(
                found[0].Groups["years"].ValueSpan,
                NumberStyles.AllowThousands,
                CultureInfo.InvariantCulture
            );
        }

        _request.Note($"{_file.Name} has no column \"return_period\", so the scenarios' names were taken to give it.");
    }
}
