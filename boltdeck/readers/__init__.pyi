from .abaqus.rpt import XyData as XyData, XyReport as XyReport
from .abaqus.sta import AbaqusSta as AbaqusSta, ExplicitSta as ExplicitSta
from .calculix.dat import Dat as Dat, DatFollower as DatFollower, read_dat as read_dat
from .calculix.dat_tables import Table as Table
from .calculix.frd import read_frd as read_frd
from .calculix.frd_blocks import Cells as Cells
from .calculix.frd_results import Field as Field, Frd as Frd
from .calculix.sta import Sta as Sta, read_sta as read_sta
from .output import read_output as read_output
