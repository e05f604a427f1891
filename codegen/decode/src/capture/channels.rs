//! Which of a VCD file's channels carries each signal.

use crate::transport::Transport;

#[derive(clap::Args)]
#[command(next_help_heading = "Channels of a VCD file")]
pub struct Channels {
    /// The I2C clock [default: SCL]
    #[arg(long, value_name = "CHANNEL")]
    scl: Option<String>,
    /// The I2C data [default: SDA]
    #[arg(long, value_name = "CHANNEL")]
    sda: Option<String>,
    /// The three-wire chip select [default: CS]
    #[arg(long, value_name = "CHANNEL")]
    cs: Option<String>,
    /// The three-wire write clock [default: WR]
    #[arg(long, value_name = "CHANNEL")]
    wr: Option<String>,
    /// The three-wire read clock [default: RD, if it was captured]
    #[arg(long, value_name = "CHANNEL")]
    rd: Option<String>,
    /// The three-wire data [default: DATA]
    #[arg(long, value_name = "CHANNEL")]
    data: Option<String>,
}

pub struct Wanted<'a> {
    /// In lower case, as its option is spelled.
    pub signal: &'static str,
    /// The channel that the user named.
    pub typed: Option<&'a str>,
    pub is_optional: bool,
}

impl Channels {
    /// In the order that the transport takes their levels.
    pub fn wanted(&self, transport: &dyn Transport) -> Vec<Wanted<'_>> {
        let options = [
            ("scl", &self.scl),
            ("sda", &self.sda),
            ("cs", &self.cs),
            ("wr", &self.wr),
            ("rd", &self.rd),
            ("data", &self.data),
        ];
        let wanted = transport.signals().iter().map(|&(signal, may_lack)| {
            let typed = options.iter().find(|(name, _)| *name == signal);
            let typed = typed.and_then(|(_, typed)| typed.as_deref());
            Wanted {
                signal,
                typed,
                is_optional: may_lack && typed.is_none(),
            }
        });
        wanted.collect()
    }
}

impl Wanted<'_> {
    /// Case and punctuation do not count, nor by default an active-low mark: `/CS`, `nCS`, `CS_N`.
    pub fn matches(&self, channel: &str) -> bool {
        let loose = |name: &str| {
            name.to_lowercase()
                .replace(|c: char| !c.is_alphanumeric(), "")
        };
        let channel = loose(channel);
        match self.typed {
            Some(typed) => channel == loose(typed),
            None => [
                Some(&*channel),
                channel.strip_prefix('n'),
                channel.strip_suffix('n'),
            ]
            .contains(&Some(self.signal)),
        }
    }
}
