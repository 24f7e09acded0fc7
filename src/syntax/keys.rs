//! RSA keys in PEM files: PKCS #1 and PKCS #8, private or public.

use pkcs1::der::{Decode, pem};
use pkcs1::{RsaPrivateKey, RsaPublicKey, UintRef};
use pkcs8::{AlgorithmIdentifierRef, PrivateKeyInfo, SubjectPublicKeyInfoRef};

use crate::algebra::Integer;

const ENCRYPTED: &str = "is encrypted; `openssl rsa -in FILE -out PLAIN` removes the passphrase";

/// `[n, e, d, p, q]` or `[n, e]`; or what is wrong, worded to follow the file's name.
pub fn read(text: &str) -> Result<Vec<Integer>, String> {
    let lines = text.lines().map(|line| line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}'));
    let mut lines = lines.skip_while(|line| !line.starts_with("-----BEGIN ")).filter(|line| !line.is_empty());
    let label = match lines.next() {
        Some(line) => line.trim_matches('-').trim_start_matches("BEGIN "),
        None if text.starts_with("ssh-") => {
            return Err("is in OpenSSH's format; `ssh-keygen -e -m PEM -f FILE` converts it".into());
        }
        None => return Err("is not a PEM file: it has no BEGIN line".into()),
    };
    let body: String = lines.take_while(|line| !line.starts_with("-----END ")).collect();
    match label {
        "ENCRYPTED PRIVATE KEY" => Err(ENCRYPTED.into()),
        _ if body.contains("Proc-Type:") => Err(ENCRYPTED.into()),
        "OPENSSH PRIVATE KEY" => {
            Err("is in OpenSSH's format; `ssh-keygen -p -m PEM -f FILE` converts an RSA key".into())
        }
        "RSA PRIVATE KEY" => private_key(&decode(&body)?),
        "RSA PUBLIC KEY" => public_key(&decode(&body)?),
        "PRIVATE KEY" => {
            let der = decode(&body)?;
            let info = PrivateKeyInfo::from_der(&der).map_err(damaged)?;
            require_rsa(info.algorithm).and_then(|()| private_key(info.private_key))
        }
        "PUBLIC KEY" => {
            let der = decode(&body)?;
            let info = SubjectPublicKeyInfoRef::from_der(&der).map_err(damaged)?;
            require_rsa(info.algorithm).and_then(|()| public_key(info.subject_public_key.raw_bytes()))
        }
        _ => Err(format!("is not an RSA key: its PEM label is {label:?}")),
    }
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("is damaged: {cause}")
}

fn decode(base64: &str) -> Result<Vec<u8>, String> {
    let mut der = Vec::new();
    pem::Base64Decoder::new(base64.as_bytes())
        .and_then(|mut decoder| decoder.decode_to_end(&mut der).map(|_| ()))
        .map_err(damaged)?;
    Ok(der)
}

fn require_rsa(algorithm: AlgorithmIdentifierRef) -> Result<(), String> {
    (algorithm.oid == pkcs1::ALGORITHM_OID)
        .then_some(())
        .ok_or_else(|| format!("is not an RSA key: its algorithm is {}", algorithm.oid))
}

fn integer(number: UintRef) -> Integer {
    Integer::from_digits(number.as_bytes().iter().rev().map(|&byte| byte.into()).collect(), &256.into())
}

fn private_key(der: &[u8]) -> Result<Vec<Integer>, String> {
    let key = RsaPrivateKey::from_der(der).map_err(damaged)?;
    let [n, e, d, p, q] =
        [key.modulus, key.public_exponent, key.private_exponent, key.prime1, key.prime2].map(integer);
    if key.other_prime_infos.is_some() {
        return Err("has more than two primes, which [n,e,d,p,q] cannot hold".into());
    }
    let inverts = |prime: &Integer| (&e * &d - 1).try_divide(&(prime - 1)).is_some();
    (&p * &q == n && inverts(&p) && inverts(&q))
        .then(|| vec![n, e, d, p, q])
        .ok_or_else(|| damaged("its numbers do not agree"))
}

fn public_key(der: &[u8]) -> Result<Vec<Integer>, String> {
    let key = RsaPublicKey::from_der(der).map_err(damaged)?;
    Ok([key.modulus, key.public_exponent].map(integer).into())
}

#[cfg(test)]
mod tests {
    use pkcs1::der::Encode;
    use pkcs1::der::asn1::BitStringRef;

    use super::*;
    use crate::algebra::Monitor;
    use crate::algebra::primes::rsa::generate;
    use crate::algebra::random::Random;

    fn armoured(label: &str, der: &[u8]) -> String {
        pem::encode_string(label, pem::LineEnding::CRLF, der).unwrap()
    }

    #[test]
    fn each_form_of_a_fresh_key_reads_back() {
        let mut random = Random::new(44);
        let key =
            generate(1023, &3.into(), &mut |bound| random.integer_below(bound), &Monitor::default()).unwrap();
        assert_eq!(key[0].bits(), 1023);
        let bytes = key
            .each_ref()
            .map(|n| n.limbs().iter().rev().flat_map(|limb| limb.to_be_bytes()).collect::<Vec<_>>());
        let [modulus, public_exponent, private_exponent, prime1, prime2] =
            bytes.each_ref().map(|bytes| UintRef::new(bytes).unwrap());
        let (exponent1, exponent2, coefficient) = (prime1, prime1, prime1);
        let private = RsaPrivateKey {
            modulus,
            public_exponent,
            private_exponent,
            prime1,
            prime2,
            exponent1,
            exponent2,
            coefficient,
            other_prime_infos: None,
        };
        let (private, public) = (private.to_der().unwrap(), private.public_key().to_der().unwrap());
        let wrapped = |algorithm| PrivateKeyInfo::new(algorithm, &private).to_der().unwrap();
        let subject_public_key = BitStringRef::from_bytes(&public).unwrap();
        let wrapped_public =
            SubjectPublicKeyInfoRef { algorithm: pkcs1::ALGORITHM_ID, subject_public_key }.to_der().unwrap();
        assert_eq!(read(&armoured("RSA PRIVATE KEY", &private)).unwrap(), key);
        assert_eq!(read(&armoured("PRIVATE KEY", &wrapped(pkcs1::ALGORITHM_ID))).unwrap(), key);
        assert_eq!(read(&armoured("RSA PUBLIC KEY", &public)).unwrap(), key[..2]);
        assert_eq!(read(&armoured("PUBLIC KEY", &wrapped_public)).unwrap(), key[..2]);

        let ed25519 = AlgorithmIdentifierRef { oid: "1.3.101.112".parse().unwrap(), parameters: None };
        for (text, cause) in [
            (armoured("PRIVATE KEY", &wrapped(ed25519)), "not an RSA key"),
            (armoured("EC PRIVATE KEY", &private), "not an RSA key"),
            (armoured("ENCRYPTED PRIVATE KEY", &private), "encrypted"),
            (
                armoured("RSA PRIVATE KEY", &private).replacen("\r\n", "\nProc-Type: 4,ENCRYPTED\n", 1),
                "encrypted",
            ),
            (armoured("RSA PRIVATE KEY", &private[..100]), "damaged"),
            ("ssh-rsa AAAA".into(), "OpenSSH"),
            (String::new(), "not a PEM file"),
        ] {
            assert!(read(&text).unwrap_err().contains(cause), "{cause}");
        }
    }
}
