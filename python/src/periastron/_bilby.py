"""The models as a source model of bilby's."""

from typing import Any

from numpy.typing import ArrayLike

from periastron._waveform import Spectrum, waveform


def bilby_source(
    frequency_array: ArrayLike,
    mass_1: float,
    mass_2: float,
    chi_1: float,
    chi_2: float,
    eccentricity: float,
    mean_anomaly: float,
    luminosity_distance: float,
    theta_jn: float,
    phase: float,
    **arguments: Any,
) -> dict[str, Spectrum] | None:
    """A `frequency_domain_source_model`, for spins along the orbit's axis.

    Its `waveform_arguments` are `model`, `reference_frequency` and `minimum_frequency`. With
    `catch_waveform_errors`, a source outside the model's range has no waveform and no likelihood.
    """
    try:
        plus, cross = waveform(
            frequency_array,
            mass_1,
            mass_2,
            spin1z=chi_1,
            spin2z=chi_2,
            eccentricity=eccentricity,
            mean_anomaly=mean_anomaly,
            distance=luminosity_distance,
            inclination=theta_jn,
            azimuth=-phase,
            model=arguments.get("model", "eccentric-imr"),
            f_ref=arguments.get("reference_frequency", 20),
            f_lower=arguments.get("minimum_frequency", 20),
        )
    except ValueError:
        if arguments.get("catch_waveform_errors"):
            return None
        raise
    return {"plus": plus, "cross": cross}
