using Byway.Primitives;

namespace Byway.Formats;

/// <summary>The way between the coordinate system of a network and that of a layer which accompanies it.</summary>
internal static class SystemPair
{
    /// <summary>
    /// What the layer's coordinates are in. A table of x and y that are no degrees is in the network's system.
    /// </summary>
    /// <exception cref="NetworkFormatException">The file does not say, or its coordinates belie it.</exception>
    public static CoordinateSystem SystemBeside(this LayerFile file, Network network, Action<Message> note)
    {
        if (
            file is { Format: "wkt", Layer.System: null }
            && network.Data.Coordinates?.System is { IsGeographic: false } own
        )
        {
            bool mayBeDegrees =
                own.Ellipsoid is not null && file.Layer.Shapes.Points.ToArray().All(point => point.CouldBeDegrees);
            if (!mayBeDegrees)
            {
                note($"{file.Name} does not say what its coordinates are. They were taken as the network's: {own}.");
                return own;
            }
        }
        bool isAssumed = file.Layer.System is null;
        var system = file.SystemOrRefuse(
            "Assign the layer its system in a GIS and save it again, or put a .prj file beside it"
        );
        if (isAssumed)
            note($"{file.Name}: {Coordinates.Assumption}");
        return system;
    }

    /// <summary>Converts the layer's points to the network's system, or the other way.</summary>
    /// <exception cref="NetworkFormatException">That cannot be done. The message names the system at fault.</exception>
    public static Func<Point, Point> Converter(
        LayerFile file,
        CoordinateSystem system,
        Network network,
        bool isToNetwork,
        Action<Message> note
    )
    {
        if (network.Data.Coordinates?.KnownSystem is not { } own)
        {
            throw new NetworkFormatException(
                file.Name,
                $"it cannot be laid over {network.Name}, whose nodes have no longitudes and latitudes. "
                    + $"Give them with {LoadOption.Coordinates}"
            );
        }
        if ((isToNetwork ? system.To(own) : own.To(system)) is not { } convert)
        {
            string obstacle = system.Obstacle is { } clause
                ? $"the first cannot be converted: {clause}"
                : $"the second cannot be converted: {own.Obstacle}";
            throw new NetworkFormatException(
                file.Name,
                $"it is in {system} and {network.Name} is in {own}, and {obstacle}. Save both in one system"
            );
        }
        if (network.Data.Coordinates.DegreesWereAssumed)
            note(Coordinates.Assumption);
        NoteShift(system, own, note);
        return convert;
    }

    public static void NoteShift(CoordinateSystem one, CoordinateSystem other, Action<Message> note)
    {
        if (!one.NeedsNoShiftTo(other) && (one.IsShifted || other.IsShifted))
            note($"{one} and {other} have different datums, so places are converted only to within a few metres.");
    }
}
