using Byway.Formats;

namespace Byway.Questions;

/// <summary>The settlements of a map, and which of them a node lies in or near.</summary>
internal sealed class Settlements
{
    /// <summary>A settlement is near within so many times its radius.</summary>
    private const double NearRadii = 3;

    private readonly Network _network;
    private readonly List<Settlement> _settlements;
    private readonly BoxTree _tree;

    public Settlements(Network network)
    {
        _network = network;
        _settlements = network.Data.Map?.Extract.Settlements ?? [];
        _tree = new BoxTree([.. _settlements.Select(settlement => Box.Empty.With(settlement.Centre))]);
    }

    /// <summary>Null if none is close enough.</summary>
    /// <param name="node">Of the network.</param>
    /// <param name="reach">A distance in metres that is close enough for any.</param>
    public NearbyPlace? Near(int node, double reach)
    {
        if (_settlements.Count == 0)
            return null;
        var here = _network.Data.Coordinates![node];
        var plane = new LocalPlane(here);
        double Metres(int index) => 1000 * here.KilometresTo(_settlements[index].Centre);
        double Radius(int index) => RadiusInMetres(_settlements[index].Kind);

        // Measured in radii, a town's outskirts are nearer to it than to a hamlet. A city counts only as a town, or it
        // would hide its own suburbs. No factor is below 1, as the tree requires.
        double Remoteness(int index)
        {
            var (east, north) = plane.Of(_settlements[index].Centre);
            return double.Hypot(east, north) * Math.Max(1, RadiusInMetres(SettlementKind.Town) / Radius(index));
        }

        int nearest = _tree.Nearest(plane, Remoteness);
        if (Metres(nearest) > Math.Max(reach, NearRadii * Radius(nearest)))
            return null;
        var (name, kind, _) = _settlements[nearest];
        return new NearbyPlace(name, Metres(nearest), IsAround: Metres(nearest) <= Radius(nearest), kind);
    }

    /// <summary>How far a settlement of this kind usually reaches from its centre. A node does not say.</summary>
    private static double RadiusInMetres(SettlementKind kind) =>
        kind switch
        {
            SettlementKind.City => 3000,
            SettlementKind.Town => 1000,
            SettlementKind.Suburb => 800,
            SettlementKind.Village or SettlementKind.Quarter => 400,
            _ => 200,
        };
}
