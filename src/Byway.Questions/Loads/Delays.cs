using Byway.Congestion;
using Byway.Formats;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>
/// How traffic delays each edge, by a request and its network's columns, and where the figures are from.
/// </summary>
internal sealed class Delays
{
    private static readonly VolumeDelay Usual = new(capacity: 0);

    private readonly Trip _trip;
    private readonly List<string> _sources = [];

    public Delays(Trip trip)
    {
        _trip = trip;
        RefuseDistanceAsTime();
        double[] capacities = EdgeColumns.CapacitiesOf(trip);
        double[] backward = BackwardCapacities() ?? capacities;
        double[] b = Coefficient(Traffic.B, "b", Usual.B, "b", "alpha", "vdf_alpha", "vdf_alpha1");
        double[] power = Coefficient(Traffic.Power, "power", Usual.Power, "power", "beta", "vdf_beta", "vdf_beta1");
        double[] tolls = FixedCosts(Traffic.TollFactor, "toll");
        double[] distances = FixedCosts(Traffic.DistanceFactor, "length");
        ByEdge =
        [
            .. capacities.Select(
                (capacity, edge) =>
                    new VolumeDelay(capacity)
                    {
                        BackwardCapacity = backward[edge],
                        B = b[edge],
                        Power = power[edge],
                        FixedCost = tolls[edge] + distances[edge],
                    }
            ),
        ];
    }

    public VolumeDelay[] ByEdge { get; }

    /// <summary>"Delay: capacity from "capacity", b 0.15, power 4."</summary>
    public string Sentence => $"Delay: {string.Join(", ", _sources)}.";

    private Request Request => _trip.Request;

    private Network Network => _trip.Network;

    /// <summary>The faulty edges among those that these options leave open.</summary>
    public ILookup<DelayFault, int> FaultsUnder(QueryOptions options) =>
        Equilibrium
            .FaultyEdges(new LegalScenario(_trip.Graph, [], options).Given, ByEdge)
            .ToLookup(each => each.Fault, each => each.Edge);

    public void RefuseFaults(QueryOptions options)
    {
        var faults = FaultsUnder(options);
        EdgeColumns.RefuseAny(
            _trip,
            faults[DelayFault.Capacity],
            $"Congestion needs capacities above 0, and {Traffic.Capacities} names their column"
        );
        EdgeColumns.RefuseAny(
            _trip,
            faults[DelayFault.Power],
            $"Congestion needs a power of 1 or more, or of 0 for no delay, and {Traffic.Power} gives one"
        );
        EdgeColumns.RefuseAny(
            _trip,
            faults[DelayFault.Number],
            $"Congestion needs numbers of 0 or more for b, the power, tolls and lengths"
        );
    }

    /// <summary>Only a weight that the user has named may be a distance, where the file has times.</summary>
    private void RefuseDistanceAsTime()
    {
        if (_trip.Subject.Weight is not { } weight || Network.Options.Weight is not null)
            return;
        bool isDistance =
            weight.Unit is "m" or "km" or "mi" or "ft" || ColumnNames.Key(weight.Name) is "length" or "distance";
        if (isDistance && weight == Network.Weight && WeightChoice.TravelTime(Network.Data) is { } time)
        {
            throw new Refusal(
                $"{Traffic.Congestion} needs free-flow times, and the weight {weight.Name.Quoted()} is a distance. "
                    + $"Read the network with {LoadOption.Weight.With(time.Name)}."
            );
        }
    }

    /// <summary>Null unless the file has a column for the way back.</summary>
    private double[]? BackwardCapacities()
    {
        bool isList = Request.Has(Traffic.Capacities) && Request.NamesOf(Traffic.Capacities) is null;
        if (isList)
        {
            _sources.Add("capacity as given");
            return null;
        }
        var column = Request.NamesOf(Traffic.Capacities) is { } names
            ? EdgeColumns.Named(names)
            : EdgeColumns.CapacityColumn(Network)!;
        string lanes = EdgeColumns.LanesOf(Network, column) is { } counts ? $" times {counts.Name.Quoted()}" : "";
        var back = Network.Data.Columns.FindAny([.. WeightNames.ReversesOf(column.Name)]);
        _sources.Add(
            $"capacity from {column.Name.Quoted()}{lanes}{(back is null ? "" : $" and {back.Name.Quoted()}")}"
        );
        return back is null ? null : EdgeColumns.Read(Network, back, filler: 0);
    }

    private double[] Coefficient(Parameter<double[]> parameter, string noun, double usual, params string[] columns)
    {
        if (EdgeColumns.Given(_trip, parameter) is { } given)
        {
            _sources.Add(
                given is [var first, ..] && Array.TrueForAll(given, each => each == first)
                    ? $"{noun} {first}"
                    : $"{noun} as given"
            );
            return given;
        }
        var column = Network.Data.Columns.FindAny(columns);
        _sources.Add(column is null ? $"{noun} {usual}" : $"{noun} from {column.Name.Quoted()}");
        return column is null ? Repeated(usual) : EdgeColumns.Read(Network, column, usual);
    }

    /// <summary>A factor of the file's own is a column of the parameter's name.</summary>
    private double[] FixedCosts(Parameter<Length> factor, string name)
    {
        var own = Network.Data.Columns.Find(factor.Name);
        double[] factors =
            Request.Has(factor) || own is null
                ? Repeated(Request.Has(factor) ? Request.Get(factor).ToDouble() : 0)
                : EdgeColumns.Read(Network, own, filler: 0);
        if (!factors.AsSpan().ContainsAnyExcept(0))
            return factors;
        var column = Network.Data.Columns.Find(name)
            ?? throw new Refusal($"{factor} needs a column {name.Quoted()}, and the network has none.");
        string times = factors.AsSpan().ContainsAnyExcept(factors[0]) ? own!.Name.Quoted() : $"{factors[0]}";
        _sources.Add($"plus {times} times {column.Name.Quoted()}");
        return [.. factors.Zip(EdgeColumns.ReadShares(Network, column), (one, other) => one * other)];
    }

    private double[] Repeated(double value) => [.. Enumerable.Repeat(value, _trip.Graph.EdgeCount)];
}
